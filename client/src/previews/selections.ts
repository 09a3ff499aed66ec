import * as vscode from 'vscode';
import type { Preview, Selection } from '../../../server/src/lsp/protocol';
import { isGrammar, selectedRanges } from '../documents';
import type { GrammarChoice } from '../grammar-choice';
import type { Server } from '../server';
import { InlinePreviews } from './inline';

/** Selected text that stays translated: its offsets follow the edits of its document. */
interface Tracked {
  document: vscode.TextDocument;
  start: number;
  end: number;
  preview: Preview;
  request?: vscode.CancellationTokenSource;
}

/** After this, the result without the language model is shown until the search with it ends. */
const slowMs = 150;
const mostTracked = 50;
const pending: Preview = { status: 'pending', inline: '…', hover: 'Translating…' };

function rangeOf({ document, start, end }: Tracked): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/** "Translate Selection". */
export class SelectionPreviews implements vscode.Disposable {
  readonly inline = new InlinePreviews();
  private tracked: Tracked[] = [];
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly server: Server,
    private readonly choice: GrammarChoice,
  ) {
    const refreshAll = () => this.tracked.forEach((tracked) => void this.refresh(tracked));
    this.listeners = [
      server.on('xrs/grammarChanged', refreshAll),
      choice.onDidChange(refreshAll),
      vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
      vscode.workspace.onDidCloseTextDocument((closed) => this.remove(({ document }) => document === closed)),
    ];
  }

  async translate(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    if (isGrammar(document)) this.choice.set(document.uri);
    else if (!(await this.choice.grammarFor(document))) return;
    const added = selectedRanges(editor).map((range): Tracked => {
      this.remove((old) => old.document === document && this.lineOf(old) === range.end.line);
      const tracked = {
        document,
        start: document.offsetAt(range.start),
        end: document.offsetAt(range.end),
        preview: pending,
      };
      this.tracked.push(tracked);
      return tracked;
    });
    const tooOld = new Set(this.tracked.slice(0, -mostTracked));
    this.remove((tracked) => tooOld.has(tracked));
    this.draw(document);
    await Promise.all(
      added.filter((tracked) => this.tracked.includes(tracked)).map((tracked) => this.refresh(tracked)),
    );
  }

  clear(): void {
    this.remove(() => true);
  }

  /** What to send the server for a piece of a document's text. */
  selectionIn(document: vscode.TextDocument, text: string): Selection | undefined {
    const grammar = isGrammar(document) ? document.uri : this.choice.current;
    return grammar && { grammar: grammar.toString(), text, uri: document.uri.toString() };
  }

  /** The translated selection that touches a line. */
  textAt(document: vscode.TextDocument, line: number): string | undefined {
    const inDocument = this.tracked.filter((tracked) => tracked.document === document);
    const range = inDocument.map(rangeOf).find(({ start, end }) => start.line <= line && line <= end.line);
    return range && document.getText(range);
  }

  private lineOf({ document, end }: Tracked): number {
    return document.positionAt(end).line;
  }

  private async refresh(tracked: Tracked): Promise<void> {
    const { document } = tracked;
    tracked.request?.cancel();
    const { token } = (tracked.request = new vscode.CancellationTokenSource());
    const selection = this.selectionIn(document, document.getText(rangeOf(tracked)))!;
    let isAnswered = false;
    const drafting = setTimeout(async () => {
      const draft = await this.server.request('xrs/draft', selection, token).catch(() => null);
      if (!draft || isAnswered || token.isCancellationRequested) return;
      tracked.preview = draft;
      this.draw(document);
    }, slowMs);
    const preview = await this.server
      .request('xrs/translate', selection, token)
      .catch((error: Error): Preview => ({ status: 'error', inline: error.message, hover: '' }));
    isAnswered = true;
    clearTimeout(drafting);
    if (token.isCancellationRequested) return;
    tracked.preview = preview;
    this.draw(document);
    if (preview.status !== 'partial') return;
    const explained = await this.server.request('xrs/explain', selection, token).catch(() => undefined);
    if (!explained || token.isCancellationRequested) return;
    tracked.preview = { ...preview, hover: `${explained.markdown}\n\n---\n\n${preview.hover}` };
    this.draw(document);
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const inDocument = this.tracked.filter((tracked) => tracked.document === document);
    if (inDocument.length === 0) return;
    const edited = new Set<Tracked>();
    const lost = new Set<Tracked>();
    for (const { rangeOffset: from, rangeLength, text } of contentChanges) {
      const [to, shift] = [from + rangeLength, text.length - rangeLength];
      for (const tracked of inDocument) {
        if (to <= tracked.start) [tracked.start, tracked.end] = [tracked.start + shift, tracked.end + shift];
        else if (from >= tracked.end) continue;
        else if (from < tracked.start || to > tracked.end || (tracked.end += shift) === tracked.start)
          lost.add(tracked);
        else edited.add(tracked);
      }
    }
    this.remove((tracked) => lost.has(tracked));
    for (const tracked of edited) if (!lost.has(tracked)) void this.refresh(tracked);
    this.draw(document);
  }

  private remove(goes: (tracked: Tracked) => boolean): void {
    const gone = this.tracked.filter(goes);
    this.tracked = this.tracked.filter((tracked) => !gone.includes(tracked));
    for (const { request, document } of gone) {
      request?.cancel();
      this.draw(document);
    }
  }

  private draw(document: vscode.TextDocument): void {
    const inDocument = this.tracked.filter((tracked) => tracked.document === document);
    this.inline.show(
      document.uri,
      inDocument.map((tracked) => ({ ...tracked.preview, line: this.lineOf(tracked) })),
    );
  }

  dispose(): void {
    vscode.Disposable.from(this.inline, ...this.listeners).dispose();
  }
}
