import * as vscode from 'vscode';
import type { Services } from '../services';

export function activatePreviews({ server, selections, previews: inline }: Services): vscode.Disposable[] {
  const { registerCommand } = vscode.commands;
  return [
    server.on('xrs/testPreviews', ({ uri, version, previews }) => {
      const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
      if (document?.version !== version) return;
      inline.show(
        'tests',
        document.uri,
        previews.map((preview) => ({
          ...preview,
          firstLine: preview.range.start.line,
          line: preview.range.end.line,
        })),
      );
    }),
    registerCommand('xrs.translateSelection', async () => {
      const editor = vscode.window.activeTextEditor;
      if (editor) await selections.translate(editor);
    }),
    registerCommand('xrs.translateSelectionInReverse', async () => {
      const editor = vscode.window.activeTextEditor;
      if (editor) await selections.translate(editor, { reverse: true });
    }),
    registerCommand('xrs.clearTranslations', () => selections.clear()),
  ];
}
