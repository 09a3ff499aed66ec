import * as vscode from 'vscode';
import { withoutIcons, withoutLinks } from '../../../server/src/base/editor-text';
import { Cancelled, messageOf } from '../../../server/src/base/errors';
import type { NewRule } from '../../../server/src/lsp/protocol/editing';
import { isGrammar } from '../documents';
import { withSlowProgress } from '../progress';
import type { Services } from '../services';

/** With no selection, this many lines on each side of the cursor are searched for the enclosing subtree. */
const linesAround = 200;

function treeText({ document, selection }: vscode.TextEditor): { text: string; cursor?: number } {
  if (!selection.isEmpty) return { text: document.getText(selection) };
  const { line } = selection.active;
  const around = new vscode.Range(Math.max(0, line - linesAround), 0, line + linesAround, 0);
  const cursor = document.offsetAt(selection.active) - document.offsetAt(around.start);
  return { text: document.getText(around), cursor };
}

async function choose({ skeletons }: NewRule): Promise<string | undefined> {
  if (skeletons.length === 1) return skeletons[0].snippet;
  const items = skeletons.map(({ text, description, snippet }) => ({
    label: withoutIcons(text),
    detail: description,
    snippet,
  }));
  const options = {
    title: 'New Rule from Tree',
    placeHolder: 'How much of the subtree should the rule match?',
  };
  return (await vscode.window.showQuickPick(items, options))?.snippet;
}

export async function newRuleFromTree({ server, choice }: Services): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return;
  const selected = treeText(editor);
  const uri = await choice.grammarFor(editor.document);
  if (!uri) return;

  let rule: NewRule;
  try {
    rule = await withSlowProgress('Reading the grammar', (token) =>
      server.request('xrs/newRuleFromTree', { grammar: uri.toString(), ...selected }, token),
    );
  } catch (error) {
    if (error instanceof Cancelled) return;
    void vscode.window.showWarningMessage(withoutLinks(messageOf(error)));
    return;
  }
  const snippet = await choose(rule);
  if (snippet === undefined) return;
  // Open the grammar beside the tree, which must stay visible while the rule is written.
  const shown = vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === uri.toString(),
  );
  const viewColumn = (isGrammar(editor.document) ? editor : shown)?.viewColumn ?? vscode.ViewColumn.Beside;
  const grammar = await vscode.window.showTextDocument(uri, { viewColumn });
  const position = new vscode.Position(rule.position.line, rule.position.character);
  await grammar.insertSnippet(new vscode.SnippetString(snippet), position, {
    undoStopBefore: true,
    undoStopAfter: true,
    keepWhitespace: true,
  });
}
