import * as vscode from 'vscode';
import { groupBy } from '../../../server/src/base/collections';
import { withoutLinks } from '../../../server/src/base/editor-text';
import { Cancelled, messageOf } from '../../../server/src/base/errors';
import { isGrammar } from '../documents';
import { withSlowProgress } from '../progress';
import type { Server } from '../server';
import type { TestTree } from './test-tree';

/**
 * The test items in a command's arguments. The Testing view passes items; a failure message's menu passes `{ test }`.
 */
function itemsAmong(given: unknown[]): vscode.TestItem[] {
  return given
    .map((argument) => (argument as { test?: unknown } | undefined)?.test ?? argument)
    .filter(
      (item): item is vscode.TestItem => typeof item === 'object' && item !== null && 'children' in item,
    );
}

/** "Accept This Translation": for the items given, or else for the tests at the cursor or in the selection. */
export async function acceptTranslation(server: Server, tree: TestTree, given: unknown[]): Promise<void> {
  const items = itemsAmong(given);
  try {
    if (items.length > 0) return await acceptItems(server, tree, items);
    const editor = vscode.window.activeTextEditor;
    const found =
      editor && isGrammar(editor.document) && (await acceptIn(server, editor.document, editor.selections));
    if (!found) void vscode.window.showInformationMessage("Put the cursor on a 'test' line of a grammar.");
  } catch (error) {
    if (error instanceof Cancelled) return;
    void vscode.window.showErrorMessage(`Cannot accept the translation. ${withoutLinks(messageOf(error))}`);
  }
}

async function acceptItems(server: Server, tree: TestTree, items: vscode.TestItem[]): Promise<void> {
  await tree.upToDate();
  for (const [file, tests] of groupBy(tree.testsIn(items), ({ parent }) => parent!)) {
    const ranges = tests.map(({ range }) => range!);
    const grammar = tree.grammarFor(file);
    const { document } = await vscode.window.showTextDocument(file.uri!);
    await acceptIn(server, document, ranges, grammar);
  }
}

/** False if the ranges touch no test. */
async function acceptIn(
  server: Server,
  document: vscode.TextDocument,
  ranges: readonly vscode.Range[],
  grammar?: string,
): Promise<boolean> {
  const { uri, version } = document;
  const params = {
    uri: uri.toString(),
    ranges: ranges.map((range) => server.client.code2ProtocolConverter.asRange(range)),
    grammar,
  };
  const { tests, edits } = await withSlowProgress('Translating the tests', (token) =>
    server.request('xrs/acceptTranslations', params, token),
  );
  const edit = new vscode.WorkspaceEdit();
  edit.set(uri, await server.client.protocol2CodeConverter.asTextEdits(edits));
  if (document.version !== version) throw new Error('The file has changed meanwhile.');
  if (edits.length > 0) await vscode.workspace.applyEdit(edit);
  else if (tests > 0)
    vscode.window.setStatusBarMessage('That translation is already the expected one.', 4000);
  return tests > 0;
}
