import * as vscode from 'vscode';
import type { Preview } from '../../../server/src/lsp/protocol';
import { markdown } from '../server';

export interface PlacedPreview extends Preview {
  line: number;
  /** How a test's translation differs from the one that it had. */
  change?: string;
}

const colours: Record<Preview['status'], string> = {
  pending: 'editorCodeLens.foreground',
  complete: 'xrs.previewForeground',
  passed: 'xrs.passedForeground',
  partial: 'xrs.partialForeground',
  failed: 'editorError.foreground',
  error: 'editorError.foreground',
};

const changeStyle: vscode.ThemableDecorationAttachmentRenderOptions = {
  margin: '0 0 0 2ch',
  color: new vscode.ThemeColor('editor.foreground'),
  backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
};

/** Shows previews at the ends of lines. Inlay hints would cut them off at 43 characters. */
export class InlinePreviews implements vscode.Disposable {
  private readonly byDocument = new Map<string, PlacedPreview[]>();
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    after: { margin: '0 0 0 2ch' },
    rangeBehavior: vscode.DecorationRangeBehavior.OpenOpen,
  });
  /** The end of a long line is out of sight, so the line itself is marked too. */
  private readonly changedLine = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.rangeHighlightBackground'),
    borderColor: new vscode.ThemeColor('editorWarning.foreground'),
    borderStyle: 'solid',
    borderWidth: '0 0 0 2px',
    overviewRulerColor: new vscode.ThemeColor('editorWarning.foreground'),
    overviewRulerLane: vscode.OverviewRulerLane.Left,
  });
  private readonly listeners = [
    vscode.window.onDidChangeVisibleTextEditors((editors) => editors.forEach((editor) => this.draw(editor))),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.byDocument.delete(uri.toString())),
  ];

  in(uri: vscode.Uri): readonly PlacedPreview[] {
    return this.byDocument.get(uri.toString()) ?? [];
  }

  show(uri: vscode.Uri, previews: PlacedPreview[]): void {
    this.byDocument.set(uri.toString(), previews);
    for (const editor of vscode.window.visibleTextEditors) {
      if (editor.document.uri.toString() === uri.toString()) this.draw(editor);
    }
  }

  private draw(editor: vscode.TextEditor): void {
    const { document } = editor;
    const previews = this.in(document.uri).filter(({ line }) => line < document.lineCount);
    const options = previews.map(({ line, status, inline, hover, change }) => {
      const { end } = document.lineAt(line).range;
      const before = change === undefined ? undefined : { ...changeStyle, contentText: change };
      const after = { contentText: inline, color: new vscode.ThemeColor(colours[status]) };
      return {
        range: new vscode.Range(end, end),
        hoverMessage: markdown(hover),
        renderOptions: { before, after },
      };
    });
    editor.setDecorations(this.decoration, options);
    editor.setDecorations(
      this.changedLine,
      previews.filter(({ change }) => change !== undefined).map(({ line }) => document.lineAt(line).range),
    );
  }

  dispose(): void {
    vscode.Disposable.from(this.decoration, this.changedLine, ...this.listeners).dispose();
  }
}
