import * as vscode from 'vscode';
import { formatCount } from '../../../server/src/base/wording';
import type { Preview, Selection } from '../../../server/src/lsp/protocol';
import { isGrammar } from '../documents';
import type { GrammarChoice } from '../grammar-choice';
import { undefinedIfCancelled, withSlowProgress, type ReportProgress } from '../progress';
import { selectedInputs } from '../selected-inputs';
import type { Server } from '../server';
import type { InlinePreviews } from './inline';
import { linesOutOfSight } from './placement';
import { WrapOffer } from './wrap-offer';

/** A selected input that stays translated: its offsets follow the edits of its document. */
interface Tracked {
  document: vscode.TextDocument;
  start: number;
  end: number;
  isSentence?: boolean;
  reverse?: boolean;
  preview: Preview;
  /** Its preview is not yet that of its text and grammar as they are now. */
  isStale: boolean;
  request?: vscode.CancellationTokenSource;
}

/** If a translation takes longer than this, a draft without the language model is shown meanwhile. */
const slowMs = 150;
const mostTracked = 1_000;
/** At most this many partial translations get an explanation in their hover. */
const mostExplained = 20;
const outdatedMark = ' · outdated';
const pending: Preview = { status: 'pending', inline: '…', hover: 'Translating…' };

function rangeOf({ document, start, end }: Tracked): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/** "Translate Selection". Inputs are translated one at a time, and each result is shown as it comes. */
export class SelectionPreviews implements vscode.Disposable {
  private tracked: Tracked[] = [];
  private translating: Promise<void> | undefined;
  private explaining: vscode.CancellationTokenSource | undefined;
  private readonly wrapOffer = new WrapOffer();
  private readonly explained = new WeakSet<Preview>();
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly server: Server,
    private readonly choice: GrammarChoice,
    private readonly inline: InlinePreviews,
  ) {
    const refreshAll = () => void this.refresh(this.tracked);
    this.listeners = [
      server.on('xrs/grammarChanged', refreshAll),
      choice.onDidChange(refreshAll),
      vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
      vscode.workspace.onDidCloseTextDocument((closed) => this.remove(({ document }) => document === closed)),
    ];
  }

  async translate(editor: vscode.TextEditor, { reverse }: { reverse?: boolean } = {}): Promise<void> {
    const { document } = editor;
    if (isGrammar(document)) this.choice.set(document.uri);
    else if (!(await this.choice.grammarFor(document))) return;
    const inputs = await selectedInputs(this.server, editor);
    if (inputs.length === 0)
      return void vscode.window.showInformationMessage(
        `Select a sentence${reverse ? '' : ' or a Penn tree'}, or several lines.`,
      );
    if (inputs.length > mostTracked) {
      void vscode.window.showInformationMessage(
        `Only the first ${formatCount(mostTracked)} of ${formatCount(inputs.length)} inputs are translated here. The command 'xrs translate' takes a whole file.`,
      );
    }
    const byLine = new Map(inputs.slice(0, mostTracked).map((input) => [input.range.end.line, input]));
    const added = [...byLine.values()].map(({ range: { start, end }, isSentence }): Tracked => ({
      isSentence,
      reverse,
      document,
      start: document.offsetAt(start),
      end: document.offsetAt(end),
      preview: pending,
      isStale: true,
    }));
    this.remove((old) => old.document === document && byLine.has(rangeOf(old).end.line));
    this.tracked.push(...added);
    const tooOld = new Set(this.tracked.slice(0, -mostTracked));
    this.remove((tracked) => tooOld.has(tracked));
    this.draw(document);
    await this.refresh(added);
    void this.wrapOffer.consider(document, this.inline.in(document.uri));
  }

  clear(): void {
    this.remove(() => true);
  }

  /** What to send the server for a piece of a document's text. */
  selectionIn(
    document: vscode.TextDocument,
    text: string,
    { isSentence, reverse }: Pick<Selection, 'isSentence' | 'reverse'> = {},
  ): Selection | undefined {
    const grammar = isGrammar(document) ? document.uri : this.choice.current;
    return (
      grammar && { grammar: grammar.toString(), text, uri: document.uri.toString(), isSentence, reverse }
    );
  }

  /** The translated selection that touches a line. */
  translatedAt(document: vscode.TextDocument, line: number): { text: string; reverse?: boolean } | undefined {
    const touches = ({ start, end }: vscode.Range) => start.line <= line && line <= end.line;
    const found = this.tracked.find((tracked) => tracked.document === document && touches(rangeOf(tracked)));
    return found && { text: document.getText(rangeOf(found)), reverse: found.reverse };
  }

  /** Resolves once no input is stale. Cancelling keeps the results so far. */
  private async refresh(outdated: readonly Tracked[]): Promise<void> {
    if (outdated.length === 0) return;
    this.explaining?.cancel();
    for (const tracked of outdated) {
      tracked.isStale = true;
      tracked.request?.cancel();
    }
    this.translating ??= withSlowProgress('Translating', (token, report) =>
      this.translateStale(token, report),
    )
      .catch(undefinedIfCancelled)
      .finally(() => (this.translating = undefined));
    await this.translating;
  }

  private async translateStale(token: vscode.CancellationToken, report: ReportProgress): Promise<void> {
    token.onCancellationRequested(() => this.giveUp());
    for (let done = 0; !token.isCancellationRequested;) {
      const stale = this.tracked.filter(({ isStale }) => isStale);
      if (stale.length === 0) return void this.explainPartial();
      report(done, done + stale.length);
      if (await this.translateOne(stale[0])) done++;
    }
  }

  /** Drops the inputs that have no result. Other stale ones keep their last result, marked as outdated. */
  private giveUp(): void {
    this.remove(({ isStale, preview }) => isStale && preview.status === 'pending');
    for (const tracked of this.tracked.filter(({ isStale }) => isStale)) {
      const { preview, request } = tracked;
      request?.cancel();
      if (!preview.inline.endsWith(outdatedMark))
        tracked.preview = { ...preview, inline: preview.inline + outdatedMark };
    }
    for (const document of new Set(this.tracked.map(({ document }) => document))) this.draw(document);
  }

  private selectionOf(tracked: Tracked): Selection {
    return this.selectionIn(tracked.document, tracked.document.getText(rangeOf(tracked)), tracked)!;
  }

  /** False if the input was edited or removed first. */
  private async translateOne(tracked: Tracked): Promise<boolean> {
    const request = (tracked.request = new vscode.CancellationTokenSource());
    const { token } = request;
    const selection = this.selectionOf(tracked);
    const drafting = setTimeout(async () => {
      const draft = await this.server.request('xrs/draft', selection, token).catch(() => null);
      if (draft && !token.isCancellationRequested) this.setPreview(tracked, draft);
    }, slowMs);
    // The server does not answer a cancelled request while it reads the grammar, and the next input must not wait.
    const preview = await new Promise<Preview | undefined>((resolve) => {
      token.onCancellationRequested(() => resolve(undefined));
      this.server
        .request('xrs/translate', selection, token)
        .then(resolve, ({ message }: Error) => resolve({ status: 'error', inline: message, hover: '' }));
    });
    clearTimeout(drafting);
    if (!preview || token.isCancellationRequested) return false;
    // This drops a draft that is still being worked out.
    request.cancel();
    tracked.isStale = false;
    this.setPreview(tracked, preview);
    return true;
  }

  /** Adds to the hovers of partial translations why they are partial. Any new translation goes first. */
  private async explainPartial(): Promise<void> {
    const { token } = (this.explaining = new vscode.CancellationTokenSource());
    const partial = this.tracked.filter(({ preview }) => preview.status === 'partial').slice(-mostExplained);
    for (const tracked of partial.filter(({ preview }) => !this.explained.has(preview))) {
      if (!this.tracked.includes(tracked)) continue;
      const { preview } = tracked;
      const why = await this.server
        .request('xrs/explain', this.selectionOf(tracked), token)
        .catch(() => null);
      if (token.isCancellationRequested) return;
      if (why) this.setPreview(tracked, { ...preview, hover: `${why.markdown}\n\n---\n\n${preview.hover}` });
      this.explained.add(tracked.preview);
    }
  }

  private setPreview(tracked: Tracked, preview: Preview): void {
    tracked.preview = preview;
    this.draw(tracked.document);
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
    void this.refresh([...edited].filter((tracked) => !lost.has(tracked)));
    this.draw(document);
  }

  private remove(goes: (tracked: Tracked) => boolean): void {
    const gone = new Set(this.tracked.filter(goes));
    this.tracked = this.tracked.filter((tracked) => !gone.has(tracked));
    for (const { request } of gone) request?.cancel();
    for (const document of new Set([...gone].map(({ document }) => document))) this.draw(document);
  }

  private draw(document: vscode.TextDocument): void {
    if (document.isClosed) return;
    const inDocument = this.tracked.filter((tracked) => tracked.document === document);
    const ranges = inDocument.map(rangeOf);
    const long = linesOutOfSight(
      document,
      ranges.map(({ end }) => end.line),
    );
    const placed = ranges.map(({ start, end }, at) => {
      const inFrontAt = long.has(end.line) ? start.character : undefined;
      return { ...inDocument[at].preview, firstLine: start.line, line: end.line, inFrontAt };
    });
    this.inline.show('selections', document.uri, placed);
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }
}
