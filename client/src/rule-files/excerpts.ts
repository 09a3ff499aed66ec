import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { Excerpt, RuleFileReport } from '../../../server/src/lsp/protocol/rule-files';
import { grammarLanguages } from '../documents';
import { undefinedIfCancelled, withSlowProgress } from '../progress';
import { markdown, type Server } from '../server';

const scheme = 'xrs-excerpt';

/** Opens a line of a file: in the file, or in a read-only excerpt if that is compressed or too large. */
export class Excerpts implements vscode.Disposable {
  private readonly shown = new Map<string, Excerpt & { uri: string }>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly underlines = vscode.languages.createDiagnosticCollection('xrs-excerpts');
  private readonly lineNumber = vscode.window.createTextEditorDecorationType({
    before: { color: new vscode.ThemeColor('editorLineNumber.foreground'), margin: '0 2ch 0 0' },
  });
  private readonly listeners = [
    vscode.window.onDidChangeVisibleTextEditors((editors) =>
      editors.forEach((editor) => this.numberLines(editor)),
    ),
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      onDidChange: this.changed.event,
      provideTextDocumentContent: (uri) => this.shown.get(uri.toString())?.text,
    }),
    vscode.languages.registerHoverProvider({ scheme }, { provideHover: (...args) => this.hover(...args) }),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const { input } of closed)
        if (input instanceof vscode.TabInputText) this.underlines.delete(input.uri);
    }),
  ];

  constructor(private readonly server: Server) {}

  /** The `diagnostics` that lie in an excerpt are underlined in it. */
  async open(
    file: string,
    line: number,
    diagnostics: RuleFileReport['findings'] = [],
    viewColumn?: vscode.ViewColumn,
  ): Promise<void> {
    let uri = vscode.Uri.parse(file);
    const excerpt = await withSlowProgress(`Finding line ${line + 1}`, (token) =>
      this.server.request('xrs/excerpt', { uri: file, line }, token),
    ).catch(undefinedIfCancelled);
    if (excerpt === undefined) return;
    if (excerpt) {
      const path = `/${basename(uri.path)} from line ${excerpt.firstLine + 1}`;
      uri = vscode.Uri.from({ scheme, path, query: encodeURIComponent(file) });
      this.shown.set(uri.toString(), { ...excerpt, uri: file });
      this.changed.fire(uri);
      line -= excerpt.firstLine;
      const language = await this.server.request('xrs/detect', { uri: file, opening: excerpt.text });
      const document = await vscode.workspace.openTextDocument(uri);
      if (language && grammarLanguages.includes(language))
        await vscode.languages.setTextDocumentLanguage(document, language);
      this.underlines.set(uri, underlinesIn(excerpt, file, diagnostics));
    }
    const shownIn = vscode.window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === uri.toString(),
    );
    await vscode.window.showTextDocument(uri, {
      selection: new vscode.Range(line, 0, line, 0),
      viewColumn: shownIn?.viewColumn ?? viewColumn,
    });
  }

  /** Shows the file's line numbers in place of the excerpt's. */
  private numberLines(editor: vscode.TextEditor): void {
    const { uri, lineCount } = editor.document;
    const firstLine = this.shown.get(uri.toString())?.firstLine;
    if (firstLine === undefined) return;
    const width = String(firstLine + lineCount).length;
    editor.options = { lineNumbers: vscode.TextEditorLineNumbersStyle.Off };
    const numbers = Array.from({ length: lineCount }, (_, line) => ({
      range: new vscode.Range(line, 0, line, 0),
      renderOptions: { before: { contentText: String(firstLine + line + 1).padStart(width, '\u00a0') } },
    }));
    editor.setDecorations(this.lineNumber, numbers);
  }

  private async hover(
    document: vscode.TextDocument,
    { line, character }: vscode.Position,
    token: vscode.CancellationToken,
  ) {
    const excerpt = this.shown.get(document.uri.toString());
    const found =
      excerpt &&
      (await this.server.request('xrs/hoverInExcerpt', { ...excerpt, position: { line, character } }, token));
    return found && new vscode.Hover(markdown(found.markdown));
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, this.underlines, this.lineNumber, ...this.listeners).dispose();
  }
}

function underlinesIn(
  { firstLine, text }: Excerpt,
  file: string,
  diagnostics: RuleFileReport['findings'],
): vscode.Diagnostic[] {
  const lines = text.split('\n');
  return diagnostics.flatMap(({ code, severity, examples }) =>
    examples.flatMap(({ uri, range: { start, end }, message }) => {
      const line = start.line - firstLine;
      if (uri !== file || lines[line] === undefined) return [];
      const range = new vscode.Range(
        line,
        start.character,
        line,
        end.character > start.character ? end.character : lines[line].length,
      );
      const level =
        severity === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
      return Object.assign(new vscode.Diagnostic(range, message, level), { code, source: 'xrs' });
    }),
  );
}
