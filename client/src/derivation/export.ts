import { posix } from 'node:path';
import * as vscode from 'vscode';
import { withoutLinks } from '../../../server/src/base/editor-text';
import { messageOf } from '../../../server/src/base/errors';
import { replaceFile } from '../../../server/src/host/io/replace-file';
import { figureOf } from './figure/figure';
import { latexOf } from './figure/latex';
import { svgOf } from './figure/svg';
import type { Follower } from './follower';
import type { ExportFormat, Stage } from './messages';

const formats = {
  svg: { name: 'SVG', extension: 'svg', write: svgOf },
  latex: { name: 'LaTeX', extension: 'tex', write: latexOf },
};

function askForFile(format: ExportFormat, source: vscode.Uri | undefined): Thenable<vscode.Uri | undefined> {
  const { name, extension } = formats[format];
  const folder =
    source?.scheme === 'file'
      ? vscode.Uri.joinPath(source, '..')
      : vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.window.showSaveDialog({
    title: `Export Derivation as ${name}`,
    defaultUri: folder && vscode.Uri.joinPath(folder, `derivation.${extension}`),
    filters: { [name]: [extension] },
  });
}

/** Writes the translation and the step that are shown. */
export async function exportFigure(
  { content: { picture, notice }, editor }: Follower,
  { rank, applied }: Stage,
  format: ExportFormat,
  given?: vscode.Uri,
): Promise<void> {
  if (!picture?.candidates[rank] || notice) {
    const cause = notice ?? 'Put the cursor on a test line, or select a sentence or a tree.';
    return void vscode.window.showWarningMessage(withoutLinks(`There is no derivation to export. ${cause}`));
  }
  const text = formats[format].write(figureOf(picture, rank, applied));
  const file = given ?? (await askForFile(format, editor?.document.uri));
  if (!file) return;
  try {
    if (file.scheme === 'file') await replaceFile(file.fsPath, [text]);
    else await vscode.workspace.fs.writeFile(file, Buffer.from(text));
  } catch (error) {
    return void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
  }
  void vscode.window
    .showInformationMessage(withoutLinks(`Exported ${posix.basename(file.path)}.`), 'Open')
    .then((answer) => answer && vscode.commands.executeCommand('vscode.open', file));
}
