import * as vscode from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';
import { messageOf } from '../../../server/src/base/errors';
import type { Place } from '../../../server/src/ide/derivation/model';
import type { Selection } from '../../../server/src/lsp/protocol';
import { isGrammar } from '../documents';
import { inputAt } from '../input-at';
import { undefinedIfCancelled, withSlowProgress } from '../progress';
import { inputsIn } from '../selected-inputs';
import type { Services } from '../services';
import type { ToView, ViewContent } from './messages';

/** An input to draw, or a notice of why the text under the cursor cannot be drawn. */
type Target = { selection: Selection; expected?: string } | { notice: string };

/** How long the cursor must rest, so that the inputs that it only passes over are not drawn. */
const settleMs = 40;

function isFollowed({ uri, languageId }: vscode.TextDocument): boolean {
  return ['file', 'untitled'].includes(uri.scheme) && languageId !== 'ini';
}

/** Works out what the view should show, as the cursor moves and the grammar changes. */
export class Follower implements vscode.Disposable {
  content: ViewContent = {};
  ruleAtCursor: Place | undefined;
  /** The last editor that had the cursor; there is no active one while the view has the focus. */
  editor: vscode.TextEditor | undefined;
  private target: Target | undefined;
  private isDisposed = false;
  private drawn: string | undefined;
  private request: vscode.CancellationTokenSource | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly services: Services,
    private readonly tell: (message: ToView) => void,
  ) {
    const moved = (editor: vscode.TextEditor | undefined) => {
      if (editor && editor === vscode.window.activeTextEditor && isFollowed(editor.document))
        this.schedule(settleMs);
    };
    const outdated = () => {
      this.drawn = undefined;
      this.schedule(0);
    };
    this.listeners = [
      vscode.window.onDidChangeActiveTextEditor(moved),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => moved(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.editor?.document) this.schedule(settleMs);
      }),
      services.server.on('xrs/grammarChanged', outdated),
      services.choice.onDidChange(outdated),
    ];
  }

  private schedule(delayMs: number): void {
    this.stop();
    this.timer = setTimeout(() => void this.update(), delayMs);
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
  }

  /** Waits until the content matches the cursor. Resolves to false if the user cancels the wait. */
  async settle(): Promise<boolean> {
    const settled = await withSlowProgress('Working out the derivation', async (token) => {
      token.onCancellationRequested(() => this.cancel());
      while (!this.isDisposed && !token.isCancellationRequested && !(await this.update()));
      return true;
    }).catch(undefinedIfCancelled);
    return settled ?? false;
  }

  /** Gives up the derivation that is being worked out. The next move of the cursor or edit tries again. */
  cancel(): void {
    this.stop();
    this.content = { ...this.content, notice: 'Cancelled.' };
    this.tell({ kind: 'content', content: this.content });
  }

  /** Redraws for the cursor. Resolves to false if a later change outdates the update. */
  async update(): Promise<boolean> {
    this.stop();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const active = vscode.window.activeTextEditor;
    if (active && isFollowed(active.document)) this.editor = active;
    try {
      const found =
        this.editor && !this.editor.document.isClosed ? await this.readCursor(this.editor, token) : {};
      if (token.isCancellationRequested) return false;
      this.target = found.target ?? this.target;
      this.tell({ kind: 'cursor', rule: (this.ruleAtCursor = found.rule) });
      const key = JSON.stringify(this.target ?? null);
      if (key === this.drawn) return true;
      this.drawn = undefined;
      const content = await this.contentFor(this.target, token);
      if (token.isCancellationRequested) return false;
      this.drawn = key;
      this.content = content;
    } catch (error) {
      const isStale = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      if (token.isCancellationRequested || isStale) return false;
      this.drawn = undefined;
      this.content = { ...this.content, notice: messageOf(error) };
    }
    this.tell({ kind: 'content', content: this.content });
    return true;
  }

  private async contentFor(
    target: Target | undefined,
    token: vscode.CancellationToken,
  ): Promise<ViewContent> {
    if (!target) return {};
    if ('notice' in target) return { ...this.content, notice: target.notice };
    this.tell({ kind: 'busy' });
    const picture = await this.services.server.request('xrs/derivation', target.selection, token);
    return { picture, expected: target.expected };
  }

  private async readCursor(
    editor: vscode.TextEditor,
    token: vscode.CancellationToken,
  ): Promise<{ target?: Target; rule?: Place }> {
    const { document, selection } = editor;
    if (!isGrammar(document)) return { target: await this.targetInText(editor) };
    const uri = document.uri.toString();
    const where = { uri, line: selection.active.line, orNextTest: !this.target };
    const { test, ruleLine } =
      (await this.services.server.request('xrs/derivationSubject', where, token)) ?? {};
    const rule = ruleLine === undefined ? undefined : { uri, line: ruleLine };
    if (!test) return { rule };
    if (test.kind === 'broken-test') return { rule, target: { notice: test.message } };
    return { rule, target: { selection: { grammar: uri, uri, text: test.text }, expected: test.expected } };
  }

  private async targetInText({
    document,
    selection: cursor,
  }: vscode.TextEditor): Promise<Target | undefined> {
    const { server, selections } = this.services;
    const { line } = cursor.active;
    // Of several selected inputs, the one at the end that has the cursor is drawn.
    const selected = cursor.isEmpty ? [] : await inputsIn(server, document, cursor);
    const nearest = selected.at(cursor.isReversed ? 0 : -1);
    const translated = selections.translatedAt(document, nearest?.range.end.line ?? line);
    const text =
      (nearest && document.getText(nearest.range)) ||
      translated?.text ||
      inputAt((at) => document.lineAt(at).text, document.lineCount, line);
    if (text === '') return undefined;
    const selection = selections.selectionIn(document, text, {
      isSentence: nearest?.isSentence,
      reverse: translated?.reverse,
    });
    return selection ? { selection } : { notice: 'No grammar is chosen. Run “xRs: Choose Grammar”.' };
  }

  dispose(): void {
    this.isDisposed = true;
    this.stop();
    vscode.Disposable.from(...this.listeners).dispose();
  }
}
