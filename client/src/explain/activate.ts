import * as vscode from 'vscode';
import type { ExplainParams } from '../../../server/src/lsp/protocol/explain';
import { isGrammar } from '../documents';
import { chooseInput } from '../selected-inputs';
import type { Services } from '../services';
import { ExplanationPanel } from './panel';

/** What to explain: the test at the cursor, or else the selection and an expected translation that the user types. */
async function questionIn(
  editor: vscode.TextEditor,
  { server, choice, selections }: Services,
): Promise<ExplainParams | undefined> {
  const { document, selection } = editor;
  if (isGrammar(document) && selection.isEmpty) {
    const { line, character } = selection.active;
    const test = await server.request('xrs/questionAt', {
      uri: document.uri.toString(),
      position: { line, character },
    });
    if (!test)
      void vscode.window.showInformationMessage(
        "Put the cursor on a 'test' line, or select a sentence or a tree.",
      );
    return test ?? undefined;
  }
  if (!(await choice.grammarFor(document))) return undefined;
  const text = await chooseInput(server, editor, 'Explain Translation');
  if (text === undefined) return undefined;
  const asked = selections.selectionIn(document, text);
  const expected = await vscode.window.showInputBox({
    title: 'Explain Translation',
    prompt: 'The translation that you expect. Leave it empty to ask only whether there is a complete one.',
  });
  return expected === undefined ? undefined : asked && { ...asked, expected: expected.trim() || undefined };
}

export function activateExplanations(services: Services): vscode.Disposable[] {
  const panel = new ExplanationPanel(services.server);
  return [
    panel,
    vscode.commands.registerCommand('xrs.explain', async (given?: ExplainParams | vscode.Uri) => {
      const editor = vscode.window.activeTextEditor;
      const question = given && 'grammar' in given ? given : editor && (await questionIn(editor, services));
      if (question) await panel.show(question);
    }),
    vscode.commands.registerCommand('xrs.applyFix', (answer: number, fix: number) =>
      panel.applyFix(answer, fix),
    ),
  ];
}
