import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import { placeholder, placeholderColumn } from '../../../server/src/base/placeholder';

// LSP cannot move the cursor, so the client selects the placeholder that a fix leaves, ready to be typed over.

export const selectPlaceholderCommand = 'xrs.selectPlaceholder';

/** Finds a line with a placeholder: the first line at or after `from` that contains `text`. */
interface PlaceholderLine {
  uri: vscode.Uri;
  from: number;
  text: string;
}

function placeholderLineIn(edit: vscode.WorkspaceEdit): PlaceholderLine | undefined {
  for (const [uri, edits] of edit.entries()) {
    for (const { range, newText } of edits) {
      const text = newText.split(/\r?\n/).find((line) => placeholderColumn(line) >= 0);
      if (text !== undefined) return { uri, from: range.start.line, text };
    }
  }
  return undefined;
}

export async function selectOnLine({ uri, from, text }: PlaceholderLine): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  for (let line = from; line < document.lineCount; line++) {
    const start = document.lineAt(line).text.indexOf(text);
    if (start < 0) continue;
    const column = start + (text === placeholder ? 0 : placeholderColumn(text));
    const selection = new vscode.Range(line, column, line, column + placeholder.length);
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    await vscode.window.showTextDocument(document, { selection, viewColumn: shown?.viewColumn });
    return;
  }
}

/** Selects the placeholder that an edit has just inserted, if there is one. */
export async function selectPlaceholder(edit: vscode.WorkspaceEdit): Promise<void> {
  const line = placeholderLineIn(edit);
  if (line) await selectOnLine(line);
}

function selectCommand(line: PlaceholderLine): vscode.Command {
  return {
    title: `Type the translation over ${placeholder}`,
    command: selectPlaceholderCommand,
    arguments: [line],
  };
}

/** Makes each fix select the placeholder that it inserts, and offers to select one that was left earlier. */
export const selectingPlaceholders: Middleware['provideCodeActions'] = async (
  document,
  range,
  context,
  token,
  next,
) => {
  const actions = (await next(document, range, context, token)) ?? [];
  for (const action of actions) {
    if (!(action instanceof vscode.CodeAction) || !action.edit) continue;
    const line = placeholderLineIn(action.edit);
    if (line) action.command ??= selectCommand(line);
  }
  const leftover = context.diagnostics.find(
    ({ code }) => (typeof code === 'object' ? code.value : code) === 'placeholder',
  );
  if (!leftover) return actions;
  const command = selectCommand({ uri: document.uri, from: leftover.range.start.line, text: placeholder });
  const select = new vscode.CodeAction(command.title, vscode.CodeActionKind.QuickFix);
  return [Object.assign(select, { command, diagnostics: [leftover], isPreferred: true }), ...actions];
};
