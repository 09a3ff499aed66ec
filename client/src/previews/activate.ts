import * as vscode from 'vscode';
import type { Services } from '../services';

export function activatePreviews({ server, selections, testPreviews }: Services): vscode.Disposable[] {
  const { registerCommand } = vscode.commands;
  return [
    server.on('xrs/testPreviews', ({ uri, version, previews }) => {
      const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
      if (document?.version !== version) return;
      testPreviews.show(
        document.uri,
        previews.map((preview) => ({ ...preview, line: preview.range.end.line })),
      );
    }),
    registerCommand('xrs.translateSelection', async () => {
      if (vscode.window.activeTextEditor) await selections.translate(vscode.window.activeTextEditor);
    }),
    registerCommand('xrs.clearTranslations', () => selections.clear()),
  ];
}
