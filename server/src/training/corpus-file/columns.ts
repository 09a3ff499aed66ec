import { UserError } from '../../base/errors';
import { cite, listOf, plural } from '../../base/wording';
import { BadPair } from '../bad-pair';
import { isHeading, languageOfLabel, nearestLanguage } from './languages';
import { readRows, type Row } from './rows';
import type { CorpusFileOptions, TextPair } from './text-pair';

/** Where the pairs are in a table. */
interface Layout {
  /** The position of the first row that holds a pair. */
  start: number;
  /** Of the source and the target, from 0. */
  columns: number[];
  /** How many cells most rows have. */
  width: number;
}

const rowsJudged = 100;
const filledCells = ({ cells }: Row) => cells.filter((cell) => cell.trim() !== '');
const isColumnNumber = (name: string) => /^\d+$/.test(name);
const sameName = (a: string, b: string) => a.trim().toLowerCase() === b.trim().toLowerCase();

function isHeader(row: Row, names: readonly string[]): boolean {
  if (names.some((name) => !isColumnNumber(name) && row.cells.some((cell) => sameName(cell, name))))
    return true;
  // Two different headings, since a word list may well begin with "no, no".
  return new Set(row.cells.filter(isHeading).map((cell) => cell.trim().toLowerCase())).size >= 2;
}

function namedColumn(path: string, name: string, header: Row | undefined, width: number): number {
  if (isColumnNumber(name)) {
    if (Number(name) >= 1 && Number(name) <= width) return Number(name) - 1;
    throw new UserError(`${path} has no column ${name}. It has ${plural(width, 'column')}, counted from 1.`);
  }
  const cells = header?.cells ?? [];
  const at = cells.findIndex((cell) => sameName(cell, name));
  const found = at >= 0 ? at : nearestLanguage(name, cells.map(languageOfLabel));
  if (found !== undefined) return found;
  const advice = header
    ? `Its header has ${listOf(filledCells(header).map(cite))}.`
    : 'No header row has that name; give numbers, as in --columns 1,2.';
  throw new UserError(`${path} has no column ${cite(name)}. ${advice}`);
}

/** The columns whose headings name the languages of `--text`, or else the first two. */
function defaultColumns(header: Row | undefined, { text }: CorpusFileOptions): number[] {
  const languages = header?.cells.map(languageOfLabel) ?? [];
  const [source, target] = text
    ? [text.source, text.target].map((tag) => nearestLanguage(tag, languages))
    : [];
  return source !== undefined && target !== undefined && source !== target ? [source, target] : [0, 1];
}

function layoutOf(path: string, rows: Row[], options: CorpusFileOptions): Layout {
  const { columns: names = [], note } = options;
  // A title, or Excel's `sep=;`, may stand above the header.
  const first = rows.findIndex((row) => filledCells(row).length >= 2);
  if (first < 0) throw new UserError(`${path} does not hold sentence pairs: no row has two cells with text.`);
  const header = isHeader(rows[first], names) ? rows[first] : undefined;
  const widths = rows.slice(first, first + rowsJudged).map(({ cells }) => cells.length);
  const frequency = (width: number) => (width < 2 ? 0 : widths.filter((other) => other === width).length);
  const width = header?.cells.length ?? widths.toSorted((a, b) => frequency(b) - frequency(a) || a - b)[0];
  const columns =
    names.length > 0
      ? names.map((name) => namedColumn(path, name, header, width))
      : defaultColumns(header, options);
  if (columns[0] === columns[1]) throw new UserError('--columns names the same column twice.');

  const start = header ? first + 1 : /^sep=/i.test(rows[0].cells[0]) ? 1 : 0;
  if (!rows.slice(start).some((row) => filledCells(row).length > 0))
    throw new UserError(`${path} has a header, but no pair below it.`);
  for (const column of names.length > 0 ? [] : columns) {
    const cells = rows.slice(start).map((row) => row.cells[column] ?? '');
    if (cells.filter((cell) => /\p{L}/u.test(cell)).length < cells.length / 5)
      throw new UserError(
        `${path}: column ${column + 1} holds no words. Name the columns of the source and the target, as in --columns 2,3.`,
      );
  }
  if (header) {
    const [source, target] = columns.map((at) => cite(header.cells[at].trim()));
    note?.(
      `${path}:${header.line + 1}: this row is the header; the source is ${source} and the target is ${target}.`,
    );
  }
  return { start, columns, width };
}

/** The pairs of a table. An empty row between two others is an empty pair, so that a file of links stays in step. */
export async function* readTablePairs(
  path: string,
  blocks: readonly Buffer[],
  options: CorpusFileOptions,
): AsyncIterable<(TextPair | BadPair)[]> {
  const { rows: batches, isCsv } = await readRows(path, blocks);
  const pairOf = (row: Row, { columns, width }: Layout): TextPair | BadPair => {
    const { line, cells } = row;
    const bad = (message: string) => new BadPair(path, line, message);
    if (isCsv && cells.slice(width).some((cell) => cell.trim() !== ''))
      return bad(
        `This row has ${cells.length} cells, not ${width}. Put quotes around a cell that holds the separator.`,
      );
    if (cells.length <= Math.max(...columns) && filledCells(row).length > 0)
      return bad(`This row has only ${plural(cells.length, 'cell')}.`);
    const [source, target] = columns.map((at) => (cells[at] ?? '').replace(/[\t\n\r]/g, ' ').trim());
    return { line, source, target };
  };

  let layout: Layout | undefined;
  let waiting: Row[] = [];
  function takePairs(): (TextPair | BadPair)[] {
    if (!layout) {
      layout = layoutOf(path, waiting, options);
      waiting.splice(0, layout.start);
    }
    const end = 1 + waiting.findLastIndex((row) => filledCells(row).length > 0);
    return waiting.splice(0, end).map((row) => pairOf(row, layout!));
  }
  for await (const rows of batches) {
    waiting = waiting.concat(rows);
    if (waiting.length >= rowsJudged) yield takePairs();
  }
  yield takePairs();
}
