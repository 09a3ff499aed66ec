import * as vscode from 'vscode';
import { activateDerivation } from './derivation/activate';
import { activateEditing } from './editing/activate';
import { activateExplanations } from './explain/activate';
import { GrammarChoice } from './grammar-choice';
import { InlinePreviews } from './inline-previews';
import { activateRuleFiles } from './rule-files/activate';
import { SelectionPreviews } from './selection-previews';
import { Server } from './server';
import type { Services } from './services';
import { activateTesting } from './testing/activate';
import { activateTraining } from './training/activate';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<Services['inspection']> {
  server = new Server(context);
  const choice = new GrammarChoice(context.workspaceState);
  const selections = new SelectionPreviews(server, choice);
  const tests = new InlinePreviews();
  const { registerCommand } = vscode.commands;

  context.subscriptions.push(
    choice,
    selections,
    tests,
    server.on('xrs/testPreviews', ({ uri, version, previews }) => {
      const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
      if (document?.version !== version) return;
      tests.show(
        document.uri,
        previews.map((preview) => ({ ...preview, line: preview.range.end.line })),
      );
    }),
    registerCommand('xrs.translateSelection', async () => {
      if (vscode.window.activeTextEditor) await selections.translate(vscode.window.activeTextEditor);
    }),
    registerCommand('xrs.clearTranslations', () => selections.clear()),
    registerCommand('xrs.chooseGrammar', (uri?: vscode.Uri) => choice.choose(uri)),
  );
  const inspection = { previewsIn: (uri: vscode.Uri) => [...tests.in(uri), ...selections.inline.in(uri)] };
  const services = { context, server, choice, selections, inspection };
  for (const feature of [
    activateEditing,
    activateDerivation,
    activateExplanations,
    activateTesting,
    activateRuleFiles,
    activateTraining,
  ]) {
    context.subscriptions.push(...feature(services));
  }
  await server.client.start();
  return inspection;
}

export async function deactivate(): Promise<void> {
  await server?.client.stop();
}
