import * as vscode from 'vscode';
import type { Services } from '../services';
import { exportFigure } from './export';
import { Follower } from './follower';
import type { ExportFormat } from './messages';
import { DerivationPanel } from './panel';

export function activateDerivation(services: Services): vscode.Disposable[] {
  let panel: DerivationPanel | undefined;

  async function chooseGrammarIfNeeded(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    if (document) await services.choice.grammarFor(document);
  }

  async function show(): Promise<void> {
    await chooseGrammarIfNeeded();
    // If the view is visible already, the command focuses it, so that it can be reached by keyboard.
    if (panel) return panel.tab.reveal(undefined, !panel.tab.visible);
    panel = new DerivationPanel(services);
    panel.tab.onDidDispose(() => (panel = undefined));
  }

  async function exportAs(format: ExportFormat, file?: vscode.Uri): Promise<void> {
    if (panel) return panel.export(format, file);
    await chooseGrammarIfNeeded();
    const follower = new Follower(services, () => {});
    const isSettled = await follower.settle();
    follower.dispose();
    if (isSettled) await exportFigure(follower, { rank: 0 }, format, file);
  }

  const { registerCommand } = vscode.commands;
  return [
    registerCommand('xrs.showDerivation', show),
    registerCommand('xrs.exportSvg', (file?: vscode.Uri) => exportAs('svg', file)),
    registerCommand('xrs.exportLatex', (file?: vscode.Uri) => exportAs('latex', file)),
    { dispose: () => panel?.tab.dispose() },
  ];
}
