import { posix } from 'node:path';
import * as vscode from 'vscode';
import { withoutIcons, withoutLinks } from '../../../server/src/base/editor-text';
import { Cancelled, messageOf } from '../../../server/src/base/errors';
import { plural } from '../../../server/src/base/wording';
import type { GeneratedExamples } from '../../../server/src/lsp/protocol/testing';
import { isGrammar } from '../documents';
import type { GrammarChoice } from '../grammar-choice';
import { withSlowProgress } from '../progress';
import type { Server } from '../server';

const page = vscode.Uri.from({ scheme: 'xrs-examples', path: '/Generated Examples.xrs' });
const count = 20;
const headingLines = 2;
const commands = { draw: 'xrs.examples.draw', seed: 'xrs.examples.seed', add: 'xrs.examples.add' };

interface SampleRequest {
  grammar: vscode.Uri;
  seed: number;
  label?: string;
  position?: vscode.Position;
}

interface Sample extends GeneratedExamples {
  grammar: vscode.Uri;
  seed: number;
  /** The indexes of the examples that have been made tests. */
  added: Set<number>;
}

/** "Generate Examples": a read-only page beside the grammar, on which each pair is written as a `test`. */
export class GeneratedExamplesView implements vscode.Disposable {
  private sample: Sample | undefined;
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly lensesChanged = new vscode.EventEmitter<void>();
  private readonly listeners = [
    vscode.workspace.registerTextDocumentContentProvider(page.scheme, {
      onDidChange: this.changed.event,
      provideTextDocumentContent: () =>
        this.sample ? textOf(this.sample) : '# Run "Generate Examples" again.',
    }),
    vscode.languages.registerCodeLensProvider(
      { scheme: page.scheme },
      {
        onDidChangeCodeLenses: this.lensesChanged.event,
        provideCodeLenses: () => (this.sample ? lensesOf(this.sample) : []),
      },
    ),
    vscode.commands.registerCommand(commands.draw, (changes: Partial<SampleRequest>) => this.redraw(changes)),
    vscode.commands.registerCommand(commands.seed, () => this.askSeed()),
    vscode.commands.registerCommand(commands.add, (at: number) => this.addTest(at)),
  ];

  constructor(
    private readonly server: Server,
    private readonly choice: GrammarChoice,
  ) {}

  async generate(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (editor && isPage(editor) && this.sample) return this.redraw({ seed: this.sample.seed + 1 });
    const position = editor && isGrammar(editor.document) ? editor.selection.active : undefined;
    const grammar = await this.choice.grammarFor(editor?.document);
    if (grammar) await this.draw({ grammar, seed: 1, position });
  }

  private async redraw(changes: Partial<SampleRequest>): Promise<void> {
    if (this.sample) await this.draw({ ...this.sample, ...changes });
  }

  private async askSeed(): Promise<void> {
    const seed = await vscode.window.showInputBox({
      title: 'Seed',
      prompt: 'The same seed gives the same examples.',
      value: String(this.sample?.seed),
      validateInput: (text) =>
        /^\d{1,9}$/.test(text) ? undefined : 'Give a whole number of up to nine digits.',
    });
    if (seed !== undefined) await this.redraw({ seed: Number(seed) });
  }

  private async draw({ grammar, seed, label, position }: SampleRequest): Promise<void> {
    const params = {
      ...{ uri: grammar.toString(), seed, count, label },
      position: position && this.server.client.code2ProtocolConverter.asPosition(position),
    };
    try {
      const generated = await withSlowProgress('Generating examples', (token) =>
        this.server.request('xrs/generateExamples', params, token),
      );
      this.sample = { ...generated, grammar, seed, added: new Set() };
    } catch (error) {
      if (error instanceof Cancelled) return;
      return void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
    }
    this.changed.fire(page);
    this.lensesChanged.fire();
    const viewColumn = vscode.window.visibleTextEditors.find(isPage)?.viewColumn ?? vscode.ViewColumn.Beside;
    await vscode.window.showTextDocument(page, { viewColumn, preview: false });
  }

  private async addTest(at: number): Promise<void> {
    const { grammar, examples, added } = this.sample!;
    const document = await vscode.workspace.openTextDocument(grammar);
    const last = document.lineAt(document.lineCount - 1);
    const edit = new vscode.WorkspaceEdit();
    const { input, expectation } = examples[at];
    edit.insert(grammar, last.range.end, `${last.text === '' ? '' : '\n'}${input} ${expectation}\n`);
    if (!(await vscode.workspace.applyEdit(edit))) return;
    added.add(at);
    this.lensesChanged.fire();
    const shownIn = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    await vscode.window.showTextDocument(document, {
      viewColumn: shownIn?.viewColumn ?? vscode.ViewColumn.One,
      selection: new vscode.Range(document.lineCount - 2, 0, document.lineCount - 2, 0),
      preserveFocus: true,
    });
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, this.lensesChanged, ...this.listeners).dispose();
  }
}

function isPage({ document }: vscode.TextEditor): boolean {
  return document.uri.scheme === page.scheme;
}

function textOf({ grammar, label, seed, examples }: Sample): string {
  const name = posix.basename(grammar.path).replace(/\s/g, ' ');
  return [
    `# ${plural(examples.length, 'random pair')} from ${label} in ${name}, seed ${seed}`,
    '# A pair that should not exist shows a rule that is too loose.',
    ...examples.flatMap(({ input, expectation, best }) => [
      input,
      `  ${expectation}${best === undefined ? '' : `  # outscored by: ${best || '(nothing)'}`}`,
    ]),
  ].join('\n');
}

function lensesOf({ grammar, seed, label, topLabel, examples, added }: Sample): vscode.CodeLens[] {
  const lens = (line: number, title: string, command: string, ...args: unknown[]) =>
    new vscode.CodeLens(new vscode.Range(line, 0, line, 0), { title, command, arguments: args });
  const canHoldTests = grammar.scheme === 'untitled' || grammar.path.endsWith('.xrs');
  return [
    lens(0, '$(refresh) More', commands.draw, { seed: seed + 1 }),
    lens(0, 'Seed…', commands.seed),
    ...(label === topLabel
      ? []
      : [lens(0, withoutIcons(`From ${topLabel}`), commands.draw, { label: topLabel })]),
    ...(canHoldTests ? examples : []).map((_, at) => {
      const line = headingLines + 2 * at;
      return added.has(at) ? lens(line, '$(check) Added', '') : lens(line, 'Add as Test', commands.add, at);
    }),
  ];
}
