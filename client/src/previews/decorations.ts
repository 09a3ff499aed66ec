import * as vscode from 'vscode';
import type { Preview } from '../../../server/src/lsp/protocol';
import { markdown } from '../server';
import { usesInlayHints } from './inlay-hints';
import { linesOutOfSight, positionOf, textOf, type PlacedPreview } from './placement';

const colours: Record<Preview['status'], string> = {
  pending: 'editorCodeLens.foreground',
  complete: 'xrs.previewForeground',
  passed: 'xrs.passedForeground',
  partial: 'xrs.partialForeground',
  failed: 'editorError.foreground',
  error: 'editorError.foreground',
};

const verdicts: Partial<Record<Preview['status'], string>> = { passed: '✓', failed: '✗' };

/**
 * Colours the inlay hints of a line. The API has no colour for a hint, so this sets the CSS variables that hints are
 * drawn with. Should VS Code stop reading them, the hints keep the theme's own colour.
 */
function hintColour(colour: string): vscode.TextEditorDecorationType {
  const variables = [
    `--vscode-editorInlayHint-foreground: var(--vscode-${colour.replace('.', '-')})`,
    '--vscode-editorInlayHint-background: transparent',
  ];
  return vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    textDecoration: ['none', ...variables].join('; '),
  });
}

/** Draws what inlay hints cannot: a preview's colour, the marks on its line, and its text where hints are off. */
export class PreviewDecorations implements vscode.Disposable {
  private readonly text = vscode.window.createTextEditorDecorationType({
    rangeBehavior: vscode.DecorationRangeBehavior.OpenOpen,
  });
  private readonly verdict = vscode.window.createTextEditorDecorationType({
    before: { margin: '0 0.5ch 0 0' },
  });
  private readonly hintColours = new Map(
    [...new Set(Object.values(colours))].map((colour) => [colour, hintColour(colour)]),
  );
  private readonly changedLine = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.rangeHighlightBackground'),
    borderColor: new vscode.ThemeColor('editorWarning.foreground'),
    borderStyle: 'solid',
    borderWidth: '0 0 0 2px',
    overviewRulerColor: new vscode.ThemeColor('editorWarning.foreground'),
    overviewRulerLane: vscode.OverviewRulerLane.Left,
  });

  draw(editor: vscode.TextEditor, previews: readonly PlacedPreview[]): void {
    const { document } = editor;
    const rangeOf = (preview: PlacedPreview) => {
      const position = positionOf(document, preview);
      return new vscode.Range(position, position);
    };
    const attached = (side: 'before' | 'after', range: vscode.Range, text: string, preview: Preview) => ({
      range,
      hoverMessage: markdown(preview.hover),
      renderOptions: { [side]: { contentText: text, color: new vscode.ThemeColor(colours[preview.status]) } },
    });

    const hasHints = usesInlayHints(document);
    const texts = (hasHints ? [] : previews).map((preview) =>
      attached('after', rangeOf(preview), textOf(preview).replaceAll(' ', '\u00a0'), preview),
    );
    editor.setDecorations(this.text, texts);
    // A line has one colour, and a test comes before a selection on it.
    const byLine = new Map(previews.toReversed().map((preview) => [rangeOf(preview).start.line, preview]));
    for (const [colour, decoration] of this.hintColours) {
      const coloured = [...byLine.values()].filter(({ status }) => hasHints && colours[status] === colour);
      editor.setDecorations(decoration, coloured.map(rangeOf));
    }

    const long = linesOutOfSight(
      document,
      previews.map(({ line }) => line),
    );
    const marks = previews.flatMap((preview) => {
      const { status, firstLine, line } = preview;
      const mark = verdicts[status];
      if (!mark || (hasHints && !long.has(line))) return [];
      return attached('before', new vscode.Range(firstLine, 0, firstLine, 0), mark, preview);
    });
    editor.setDecorations(this.verdict, marks);
    editor.setDecorations(
      this.changedLine,
      previews.filter(({ change }) => change !== undefined).map(rangeOf),
    );
  }

  dispose(): void {
    vscode.Disposable.from(this.text, this.verdict, this.changedLine, ...this.hintColours.values()).dispose();
  }
}
