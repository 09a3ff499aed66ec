import * as vscode from 'vscode';
import { withoutIcons } from '../../server/src/base/editor-text';
import { shorten } from '../../server/src/base/wording';
import { isGrammar } from './documents';
import { inputLinesAt } from './input-at';
import type { Server } from './server';

export interface InputRange {
  range: vscode.Range;
  /** It looks like a tree, but the lines around it show it to be a sentence. */
  isSentence?: boolean;
}

/** The sentences, trees and `test` statements in a range. There are none if the document changes meanwhile. */
export async function inputsIn(
  server: Server,
  document: vscode.TextDocument,
  range: vscode.Range,
): Promise<InputRange[]> {
  const { version } = document;
  const params = { text: document.getText(range), inGrammar: isGrammar(document) };
  const spans = await server.request('xrs/splitSelection', params);
  if (document.version !== version) return [];
  const offset = document.offsetAt(range.start);
  return spans.map(({ start, end, isSentence }) => ({
    range: new vscode.Range(document.positionAt(offset + start), document.positionAt(offset + end)),
    isSentence,
  }));
}

function rangeAround(document: vscode.TextDocument, line: number): vscode.Range {
  const lineAt = (at: number) => document.lineAt(at).text;
  const [first, last] = inputLinesAt(lineAt, document.lineCount, line, isGrammar(document));
  return document.lineAt(first).range.union(document.lineAt(last).range);
}

/** The inputs in an editor's selections; for an empty selection, the one at the cursor. */
export async function selectedInputs(
  server: Server,
  { document, selections }: vscode.TextEditor,
): Promise<InputRange[]> {
  const ranges = selections.map((one) => (one.isEmpty ? rangeAround(document, one.active.line) : one));
  return (await Promise.all(ranges.map((range) => inputsIn(server, document, range)))).flat();
}

/** For a command that takes one input: its text, or '' if none is selected. Of several, the user picks one, or cancels. */
export async function chooseInput(
  server: Server,
  editor: vscode.TextEditor,
  title: string,
): Promise<string | undefined> {
  const items = (await selectedInputs(server, editor)).map(({ range }) => {
    const text = editor.document.getText(range);
    const label = withoutIcons(shorten(text.replace(/\s+/g, ' '), 100));
    return { label, description: `line ${range.start.line + 1}`, text };
  });
  if (items.length <= 1) return items.at(0)?.text ?? '';
  const placeHolder = `The selection holds ${items.length} inputs. Choose one.`;
  return (await vscode.window.showQuickPick(items, { title, placeHolder }))?.text;
}
