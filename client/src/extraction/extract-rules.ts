import * as vscode from 'vscode';
import { withoutLinks } from '../../../server/src/base/editor-text';
import { Cancelled, messageOf } from '../../../server/src/base/errors';
import { plural } from '../../../server/src/base/wording';
import type {
  Example,
  ExtractParams,
  Extraction,
  Offer,
  OfferedRule,
} from '../../../server/src/lsp/protocol/extraction';
import { back } from '../dialogue';
import { isGrammar } from '../documents';
import { withSlowProgress } from '../progress';
import { chooseInput } from '../selected-inputs';
import type { Server } from '../server';
import type { Services } from '../services';
import { askAlignment, askRules, askSide, fields, type Check } from './example-steps';

/** Rejects with `Cancelled` if the user is asked which of several inputs is meant, and chooses none. */
async function selectionIn(server: Server, editor: vscode.TextEditor): Promise<ExtractParams['selection']> {
  const { document, selection } = editor;
  const line = isGrammar(document) ? selection.active.line : undefined;
  if (selection.isEmpty && document.languageId !== 'plaintext') return { text: '', line };
  const text = await chooseInput(server, editor, 'Extract Rules');
  if (text === undefined) throw new Cancelled();
  return { text, line };
}

/** "Extract Rules from Example". */
export class ExampleExtraction {
  /** The last example is offered again, so that a second look at it needs no typing. */
  private last: Example | undefined;
  /** The links that the user last typed, and the words that their numbers count. */
  private corrected: { words: string; alignment: string } | undefined;

  constructor(private readonly services: Services) {}

  async run(): Promise<void> {
    const { server, choice } = this.services;
    const editor = vscode.window.activeTextEditor;
    const uri = await choice.grammarFor(editor?.document);
    if (!uri) return;
    const request = (params: Omit<ExtractParams, 'grammar'>) =>
      withSlowProgress(params.checkOnly ? 'Reading the example' : 'Extracting rules', (token) =>
        server.request('xrs/extractRules', { grammar: uri.toString(), ...params }, token),
      );
    try {
      const start = await request({
        selection: editor && (await selectionIn(server, editor)),
        checkOnly: true,
      });
      const { example, rules } = await this.askExampleAndRules(start, request);
      if (rules.length === 0) return;
      const document = await vscode.workspace.openTextDocument(uri);
      // The grammar may have been edited while the list was open, so the place is asked for again.
      await insert(document, (await request({ example })).offer!, rules);
    } catch (error) {
      if (!(error instanceof Cancelled))
        void vscode.window.showWarningMessage(withoutLinks(messageOf(error)));
    }
  }

  /** Runs the dialogue, from the first field that the selection does not fill. */
  private async askExampleAndRules(
    { example, fault }: Extraction,
    request: (params: Omit<ExtractParams, 'grammar'>) => Promise<Extraction>,
  ): Promise<{ example: Example; rules: OfferedRule[] }> {
    const { last } = this;
    if (last?.source === example.source && ['', last.target].includes(example.target)) example = last;
    for (let step = fields.indexOf(fault!.field); ;) {
      const field = fields.at(step);
      if (field) {
        const check = (text: string) => {
          this.last = example = { ...example, [field]: text };
          return request({ example, checkOnly: true });
        };
        const answer = await (field === 'alignment'
          ? this.askLinks(await request({ example, checkOnly: true, proposeLinks: true }), check)
          : askSide(field, example[field], check));
        step += answer === back ? -1 : 1;
        continue;
      }
      const { offer } = await request({ example });
      const rules = await askRules(offer!);
      if (rules !== back) return { example, rules };
      step--;
    }
  }

  /** Starts from the proposal, or from the user's own links if they were made for just these words. */
  private askLinks(proposed: Extraction, check: Check): Promise<string | typeof back> {
    const words = JSON.stringify([proposed.sourceWords, proposed.targetWords]);
    const proposal = proposed.example.alignment;
    const { corrected } = this;
    return askAlignment(
      corrected?.words === words ? corrected.alignment : proposal,
      proposal,
      (alignment) => {
        this.corrected = [proposal, ''].includes(alignment.trim()) ? undefined : { words, alignment };
        return check(alignment);
      },
    );
  }
}

async function insert(
  document: vscode.TextDocument,
  { position, before }: Offer,
  rules: OfferedRule[],
): Promise<void> {
  const shown = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (editor) => editor?.document === document,
  );
  const editor = await vscode.window.showTextDocument(
    document,
    shown?.viewColumn ?? vscode.ViewColumn.Beside,
  );
  const text = before + rules.map((rule) => `${rule.text}\n`).join('');
  if (
    !(await editor.edit((edit) => edit.insert(new vscode.Position(position.line, position.character), text)))
  )
    throw new Error('The grammar changed just then, so no rule was inserted. Run the command again.');
  const first = position.line + (before === '' ? 0 : 1);
  editor.selection = new vscode.Selection(first + rules.length, 0, first, 0);
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  vscode.window.setStatusBarMessage(`Inserted ${plural(rules.length, 'rule')}.`, 5000);
}
