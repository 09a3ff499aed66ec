import * as vscode from 'vscode';
import type { Services } from '../services';
import { ExampleExtraction } from './extract-rules';
import { Trainer } from './train-grammar';

export function activateTraining(services: Services): vscode.Disposable[] {
  const extraction = new ExampleExtraction(services);
  const trainer = new Trainer(services.context);
  return [
    trainer,
    vscode.commands.registerCommand('xrs.extractRules', () => extraction.run()),
    vscode.commands.registerCommand('xrs.trainGrammar', () => trainer.run()),
  ];
}
