import * as vscode from 'vscode';
import type { Services } from '../services';
import { Trainer } from './train-grammar';

export function activateTraining(services: Services): vscode.Disposable[] {
  const trainer = new Trainer(services.context, services.choice);
  return [trainer, vscode.commands.registerCommand('xrs.trainGrammar', () => trainer.run())];
}
