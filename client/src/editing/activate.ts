import * as vscode from 'vscode';
import type { Services } from '../services';
import { newRuleFromTree } from './new-rule';
import { selectOnLine, selectPlaceholderCommand } from './placeholder';

export function activateEditing(services: Services): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('xrs.newRuleFromTree', () => newRuleFromTree(services)),
    vscode.commands.registerCommand(selectPlaceholderCommand, selectOnLine),
  ];
}
