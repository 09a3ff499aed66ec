import * as vscode from 'vscode';
import type { Services } from '../services';
import { ExampleExtraction } from './extract-rules';

export function activateExtraction(services: Services): vscode.Disposable[] {
  const extraction = new ExampleExtraction(services);
  return [vscode.commands.registerCommand('xrs.extractRules', () => extraction.run())];
}
