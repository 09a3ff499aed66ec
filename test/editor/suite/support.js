import * as vscode from 'vscode';

export { eventually } from '../browser/eventually.mjs';

export const fileUri = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);

/** Opens a file of the workspace, after writing it if `text` is given. */
export async function open(name, text) {
  if (text !== undefined) await vscode.workspace.fs.writeFile(fileUri(name), Buffer.from(text));
  return vscode.window.showTextDocument(fileUri(name), { preview: false });
}

export function rangeOf(document, text) {
  const start = document.getText().indexOf(text);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

export function select(editor, text) {
  const { start, end } = rangeOf(editor.document, text);
  editor.selection = new vscode.Selection(start, end);
}

export async function replace(document, text, replacement) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, text), replacement);
  await vscode.workspace.applyEdit(edit);
}

export const codesIn = ({ uri }) => vscode.languages.getDiagnostics(uri).map(({ code }) => code);

/** What the extension shows. It is not activated by hand: opening a grammar must do that. */
export const inspection = () => vscode.extensions.getExtension('xrs-workbench.xrs-workbench').exports;

export const inlineTextsIn = ({ uri }) =>
  inspection()
    .previewsIn(uri)
    .map(({ line, inline }) => `${line}: ${inline}`);
