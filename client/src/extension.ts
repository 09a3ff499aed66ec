import * as vscode from 'vscode';
import { activateDerivation } from './derivation/activate';
import { activateEditing } from './editing/activate';
import { activateExplanations } from './explain/activate';
import { activateExtraction } from './extraction/activate';
import { GrammarChoice } from './grammar-choice';
import { activatePreviews } from './previews/activate';
import { InlinePreviews } from './previews/inline';
import type { PlacedPreview } from './previews/placement';
import { SelectionPreviews } from './previews/selections';
import { activateRuleFiles } from './rule-files/activate';
import { Server } from './server';
import type { Services } from './services';
import { activateTesting } from './testing/activate';
import { activateTraining } from './training/activate';

const features = [
  activatePreviews,
  activateEditing,
  activateDerivation,
  activateExplanations,
  activateTesting,
  activateRuleFiles,
  activateExtraction,
  activateTraining,
];

let server: Server | undefined;

/** VS Code offers no way to read decorations back, so the editor tests read them here. */
interface Inspection {
  previewsIn(uri: vscode.Uri): PlacedPreview[];
}

export async function activate(context: vscode.ExtensionContext): Promise<Inspection> {
  server = new Server(context);
  const choice = new GrammarChoice(context.workspaceState);
  const previews = new InlinePreviews();
  const selections = new SelectionPreviews(server, choice, previews);
  const services: Services = { context, server, choice, selections, previews };
  context.subscriptions.push(
    choice,
    selections,
    previews,
    vscode.commands.registerCommand('xrs.chooseGrammar', (uri?: vscode.Uri) => choice.choose(uri)),
    ...features.flatMap((feature) => feature(services)),
  );
  await server.client.start();
  return { previewsIn: (uri) => previews.in(uri) };
}

export async function deactivate(): Promise<void> {
  await server?.client.stop();
}
