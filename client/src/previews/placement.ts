import * as vscode from 'vscode';
import { displayWidth } from '../../../server/src/base/text';
import type { Preview } from '../../../server/src/lsp/protocol';

export interface PlacedPreview extends Preview {
  /** The first and last line of its input. */
  firstLine: number;
  line: number;
  /** Set to show it in front of its input, at this column of the first line, and not at the end of the last. */
  inFrontAt?: number;
  /** How a test's translation differs from the one that it had. */
  change?: string;
}

/** In columns. Extensions cannot see an editor's width; a longer line leaves little room in a 1280-pixel window. */
const longLine = 70;

/** In columns, with a tab at its usual widest. */
export function widthOfLine(document: vscode.TextDocument, line: number): number {
  return displayWidth(document.lineAt(line).text.replaceAll('\t', '    '));
}

export function wraps(document: vscode.TextDocument): boolean {
  return vscode.workspace.getConfiguration('editor', document).get('wordWrap') !== 'off';
}

/** The lines, of those given, whose ends are likely to lie beyond the right edge of the editor. */
export function linesOutOfSight(document: vscode.TextDocument, lines: readonly number[]): Set<number> {
  if (wraps(document)) return new Set();
  return new Set(lines.filter((line) => widthOfLine(document, line) > longLine));
}

export function positionOf(document: vscode.TextDocument, preview: PlacedPreview): vscode.Position {
  const { firstLine, line, inFrontAt } = preview;
  return inFrontAt === undefined
    ? document.lineAt(line).range.end
    : new vscode.Position(firstLine, inFrontAt);
}

/** A space as wide as a digit, at which a line does not wrap. */
const figureSpace = '\u2007';

/** The text to show, with a gap towards the input. It never wraps after a mark such as ✓, or after `p =`. */
export function textOf({ inline, change, inFrontAt }: PlacedPreview): string {
  const text = (change === undefined ? inline : `${inline} · ${change}`).replace(
    /^[✓✗⇒] |· |p = |score /g,
    (bound) => bound.replaceAll(' ', figureSpace),
  );
  return inFrontAt === undefined ? `  ${text}` : `${text}  `;
}
