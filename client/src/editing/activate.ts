import * as vscode from 'vscode';
import type { Services } from '../services';
import { newRuleFromTree } from './new-rule';

export function activateEditing(services: Services): vscode.Disposable[] {
  return [vscode.commands.registerCommand('xrs.newRuleFromTree', () => newRuleFromTree(services))];
}
