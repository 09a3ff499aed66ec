import * as vscode from 'vscode';
import { getOrCreate } from '../../../server/src/base/collections';
import { PreviewDecorations } from './decorations';
import { HintRefresher } from './hint-refresher';
import { inlayHintOf, usesInlayHints } from './inlay-hints';
import type { PlacedPreview } from './placement';

type Source = 'tests' | 'selections';

/** Results that come in quick succession are drawn together. */
const drawMs = 15;

/** Shows previews beside their inputs: as inlay hints, which wrap with the line, or else as decorations. */
export class InlinePreviews implements vscode.Disposable {
  private readonly byDocument = new Map<string, Record<Source, PlacedPreview[]>>();
  private readonly decorations = new PreviewDecorations();
  private readonly refresher = new HintRefresher();
  private readonly outdated = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners = [
    vscode.languages.registerInlayHintsProvider('*', {
      onDidChangeInlayHints: this.refresher.onDidChange,
      provideInlayHints: (document, range) => this.hintsIn(document, range),
      // VS Code resolves a hint when the mouse first moves over it.
      resolveInlayHint: (hint) => (this.refresher.mouseReached(hint), hint),
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => this.redrawAll()),
    vscode.workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('editor') && this.redrawAll(),
    ),
    vscode.workspace.onDidChangeTextDocument((event) => this.followEdit(event)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.byDocument.delete(uri.toString())),
  ];

  /** A selected test whose line already shows the same translation gets it only once. */
  in(uri: vscode.Uri): PlacedPreview[] {
    const { tests = [], selections = [] } = this.byDocument.get(uri.toString()) ?? {};
    const shown = new Map(tests.map(({ line, inline }) => [line, inline]));
    return [...tests, ...selections.filter(({ line, inline }) => shown.get(line) !== inline)];
  }

  show(source: Source, uri: vscode.Uri, previews: PlacedPreview[]): void {
    getOrCreate(this.byDocument, uri.toString(), () => ({ tests: [], selections: [] }))[source] = previews;
    this.redraw(uri.toString());
  }

  private hintsIn(document: vscode.TextDocument, { start, end }: vscode.Range): vscode.InlayHint[] {
    if (!usesInlayHints(document)) return [];
    const hints = this.drawable(document)
      .filter(({ firstLine, line }) => start.line <= line && firstLine <= end.line)
      .map((preview) => inlayHintOf(document, preview))
      .filter(({ position }) => start.line <= position.line && position.line <= end.line);
    this.refresher.fetched(document, hints);
    return hints;
  }

  private drawable(document: vscode.TextDocument): PlacedPreview[] {
    return this.in(document.uri).filter(({ line }) => line < document.lineCount);
  }

  /** Keeps the previews of tests on their lines until the server sends new ones. */
  private followEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const previews = this.byDocument.get(document.uri.toString());
    if (!previews) return;
    for (const { range, text } of contentChanges) {
      const { start, end } = range;
      const shift = text.split('\n').length - 1 - (end.line - start.line);
      const isDeleted = (line: number) =>
        start.isBeforeOrEqual(new vscode.Position(line, 0)) && line < end.line;
      const moved = (line: number) =>
        line > end.line || (line === end.line && (line > start.line || end.character === 0))
          ? line + shift
          : line;
      previews.tests = previews.tests
        .filter(({ firstLine, line }) => !isDeleted(firstLine) && !isDeleted(line))
        .map((preview) => ({ ...preview, firstLine: moved(preview.firstLine), line: moved(preview.line) }));
    }
  }

  private redrawAll(): void {
    for (const uri of this.byDocument.keys()) this.redraw(uri);
  }

  private redraw(uri: string): void {
    this.outdated.add(uri);
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      for (const editor of vscode.window.visibleTextEditors) {
        if (this.outdated.has(editor.document.uri.toString()))
          this.decorations.draw(editor, this.drawable(editor.document));
      }
      this.refresher.changed(this.outdated);
      this.outdated.clear();
    }, drawMs);
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.decorations, this.refresher, ...this.listeners).dispose();
  }
}
