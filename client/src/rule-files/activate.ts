import * as vscode from 'vscode';
import { State } from 'vscode-languageclient';
import type { Services } from '../services';
import { Excerpts } from './excerpts';
import { LanguageDetection } from './languages';
import { Reports } from './reports';

async function fileToLint(): Promise<vscode.Uri | undefined> {
  const { input } = vscode.window.tabGroups.activeTabGroup.activeTab ?? {};
  if (input instanceof vscode.TabInputText && input.uri.scheme === 'file') return input.uri;
  return (await vscode.window.showOpenDialog({ title: 'Lint Rule File' }))?.[0];
}

export function activateRuleFiles({ server }: Services): vscode.Disposable[] {
  const excerpts = new Excerpts(server);
  const reports = new Reports(server, excerpts);
  const languages = new LanguageDetection(server);
  const consider = (document: vscode.TextDocument) => void languages.consider(document).catch(() => {});
  const { registerCommand } = vscode.commands;
  return [
    excerpts,
    registerCommand('xrs.openRule', (uri: string, line: number) => excerpts.open(uri, line)),
    registerCommand('xrs.openFinding', (report: number, group: number, example: number) =>
      reports.openDiagnostic(report, group, example),
    ),
    registerCommand('xrs.lintRuleFile', async (given?: vscode.Uri) => {
      const uri = given ?? (await fileToLint());
      return uri && reports.lint(uri);
    }),
    vscode.workspace.onDidOpenTextDocument(consider),
    server.client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) return;
      languages.forget();
      vscode.workspace.textDocuments.forEach(consider);
    }),
    // These settings decide how every file is read, so the server starts afresh.
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (['xrs.formats', 'xrs.encoding', 'xrs.cache'].some((name) => event.affectsConfiguration(name)))
        await server.client.restart();
    }),
  ];
}
