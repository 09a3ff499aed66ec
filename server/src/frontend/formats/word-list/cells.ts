import { rangeOnLine, type Range } from '../../../base/range';
import { nfc } from '../../../base/text';
import type { Marked } from '../grammar-file';
import type { Row } from '../spreadsheet';

/** A word of a cell, or a label, with the items in its braces if it has any. */
export interface CellWord extends Marked {
  braces?: Marked[];
}

/** Each cell without the spaces around it. One that its line does not spell so, as with doubled quotes, gets the line. */
export function placeCells({ line, cells }: Row, text: string): Marked[] {
  let end = 0;
  return cells.map((written) => {
    const cell = written.trim();
    const start = text.indexOf(cell, end);
    if (start < 0) return { text: cell, range: rangeOnLine(line, 0, text.length) };
    end = start + cell.length;
    return { text: cell, range: rangeOnLine(line, start, end) };
  });
}

function partOf({ range: { start } }: Marked, offset: number, text: string): Marked {
  const from = start.character + offset;
  return { text: nfc(text), range: rangeOnLine(start.line, from, from + text.length) };
}

/** Values may be parted by spaces, commas or semicolons, and may stand in braces. */
export function itemsIn(cell: Marked): Marked[] {
  return Array.from(cell.text.matchAll(/[^\s,;{}]+/g), (match) => partOf(cell, match.index, match[0]));
}

/** Undefined if a brace is out of place. Nothing else in a cell is notation, so no word needs quotes. */
export function wordsIn(cell: Marked): CellWord[] | undefined {
  const words: CellWord[] = [];
  for (const match of cell.text.matchAll(/([^\s{}]*)\{([^{}]*)\}(?!\S)|\S+/g)) {
    const [whole, stem, inBraces] = match as (string | undefined)[] as [string, string?, string?];
    if (stem === undefined) {
      if (/[{}]/.test(whole)) return undefined;
      words.push(partOf(cell, match.index, whole));
      continue;
    }
    const braces = itemsIn(partOf(cell, match.index + stem.length + 1, inBraces!));
    if (braces.length === 0) return undefined;
    words.push({ ...partOf(cell, match.index, stem === '""' ? '' : stem), braces });
  }
  return words;
}

export function rangeOver(cells: readonly Marked[]): Range {
  const filled = cells.filter(({ text }) => text !== '');
  return { start: filled[0].range.start, end: filled.at(-1)!.range.end };
}
