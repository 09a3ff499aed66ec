import { UserError } from '../../base/errors';
import { cite, listOf, plural } from '../../base/wording';
import { languageName } from '../../engine/text/languages';
import { BadPair } from '../bad-pair';
import {
  columnOfSide,
  languagesOfHeadings,
  looksLikeHeader,
  nonTextIn,
  sameHeading,
} from '../../frontend/formats/column-kinds';
import { nearestLanguage } from './languages';
import { isNamedCsv, readRows, type Row } from '../../frontend/formats/spreadsheet';
import type { CorpusFileOptions, TextPair } from './text-pair';

/** Where the pairs are in a table. */
interface Layout {
  /** The position of the first row that holds a pair. */
  start: number;
  /** Of the source and the target, from 0. */
  columns: number[];
  /** How many cells most rows have. */
  width: number;
  /** So many rows are wider that their last cells are taken for an optional column. */
  isRagged: boolean;
}

const rowsJudged = 100;
const filledCells = ({ cells }: Row) => cells.filter((cell) => cell.trim() !== '');
const isColumnNumber = (name: string) => /^\d+$/.test(name);

function isHeader({ cells }: Row, names: readonly string[]): boolean {
  const isHeading = (name: string) => !isColumnNumber(name) && cells.some((cell) => sameHeading(cell, name));
  return names.some(isHeading) || looksLikeHeader(cells);
}

const isWiderThan = (width: number, { cells }: Row) => cells.slice(width).some((cell) => cell.trim() !== '');

function namedColumn(path: string, name: string, header: Row | undefined, width: number): number {
  if (isColumnNumber(name)) {
    if (Number(name) >= 1 && Number(name) <= width) return Number(name) - 1;
    throw new UserError(`${path} has no column ${name}. It has ${plural(width, 'column')}, counted from 1.`);
  }
  const cells = header?.cells ?? [];
  const at = cells.findIndex((cell) => sameHeading(cell, name));
  const found = at >= 0 ? at : nearestLanguage(name, languagesOfHeadings(cells));
  if (found !== undefined) return found;
  const advice = header
    ? `Its header has ${listOf(filledCells(header).map(cite))}.`
    : 'No header row has that name; give numbers, as in --columns 1,2.';
  throw new UserError(`${path} has no column ${cite(name)}. ${advice}`);
}

/** The columns whose headings name the languages of `--text`, or else the two sides; failing that, the first two. */
function defaultColumns(headings: readonly string[], { text }: CorpusFileOptions): number[] {
  const languages = languagesOfHeadings(headings);
  const choices = [
    text ? [text.source, text.target].map((tag) => nearestLanguage(tag, languages)) : [],
    [columnOfSide('source', headings), columnOfSide('target', headings)],
  ].map((columns) => columns.filter((at) => at !== undefined));
  return choices.find((columns) => new Set(columns).size === 2) ?? [0, 1];
}

/** Says which headings were taken, and warns if one names another language than `--text` does. */
function reportHeader(path: string, header: Row, columns: number[], { text, note }: CorpusFileOptions): void {
  const place = `${path}:${header.line + 1}`;
  const headings = columns.map((at) => cite(header.cells[at].trim()));
  note?.(`${place}: this row is the header; the source is ${headings[0]} and the target is ${headings[1]}.`);
  const languages = languagesOfHeadings(header.cells);
  for (const [side, tag] of (text ? [text.source, text.target] : []).entries()) {
    const [named, wanted] = [languages[columns[side]], languageName(tag)];
    if (named && wanted && nearestLanguage(tag, [named]) === undefined)
      note?.(
        `${place}: warning: The column ${headings[side]} is read as ${wanted}. Check --text and --columns.`,
      );
  }
}

function layoutOf(path: string, rows: Row[], options: CorpusFileOptions): Layout {
  const { columns: names = [] } = options;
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
      : defaultColumns(header?.cells ?? [], options);
  if (columns[0] === columns[1]) throw new UserError('--columns names the same column twice.');

  const start = header ? first + 1 : /^sep=/i.test(rows[0].cells[0]) ? 1 : 0;
  const body = rows.slice(start).filter((row) => filledCells(row).length > 0);
  if (body.length === 0) throw new UserError(`${path} has a header, but no pair below it.`);
  for (const column of names.length > 0 ? [] : columns) {
    const content = nonTextIn(body.map((row) => row.cells[column] ?? ''));
    // With only two columns there is no other choice, and a word list may look like identifiers or labels.
    if (content === 'no words' || (content && width > 2))
      throw new UserError(
        `${path}: column ${column + 1} holds ${content}. Name the columns of the source and the target, as in --columns 2,3.`,
      );
  }
  if (header) reportHeader(path, header, columns, options);
  const widerRows = body.filter((row) => isWiderThan(width, row)).length;
  return { start, columns, width, isRagged: !header && widerRows > Math.max(1, body.length / 10) };
}

/** A stray quote at the start of a cell takes in all the rows up to the next quote. */
function seemsToHoldRows(cell: string, separator: string): boolean {
  if (!cell.includes('\n')) return false;
  const laterLines = cell.split('\n').slice(1);
  return laterLines.length >= 2 && laterLines.every((line) => line.includes(separator));
}

/** The pairs of a table. An empty row between two others is an empty pair, so that a file of links stays in step. */
export async function* readTablePairs(
  path: string,
  blocks: readonly Buffer[],
  options: CorpusFileOptions,
): AsyncIterable<(TextPair | BadPair)[]> {
  const sheet = await readRows(path, blocks);
  if (!sheet)
    throw new UserError(
      `${path} does not hold sentence pairs: its lines have no tab or '|||' between the two sentences. ` +
        (isNamedCsv(path)
          ? 'Nor have they a comma or semicolon. '
          : 'The name of a CSV file must end in .csv. ') +
        'If each language has a file of its own, give --source and --target.',
    );
  const { rows: batches, csvSeparator } = sheet;
  const pairOf = (row: Row, { columns, width, isRagged }: Layout): TextPair | BadPair => {
    const { line, cells } = row;
    const bad = (message: string) => new BadPair(path, line, message);
    if ((csvSeparator || !isRagged) && isWiderThan(width, row)) {
      const advice = csvSeparator
        ? 'Put quotes around a cell that holds the separator.'
        : 'A sentence must not hold the separator.';
      return bad(`This row has ${cells.length} cells, not ${width}. ${advice}`);
    }
    if (csvSeparator && cells.some((cell) => seemsToHoldRows(cell, csvSeparator)))
      options.note?.(
        `${path}:${line + 1}: warning: A quoted cell runs from here to line ${line + cells.join('').split('\n').length}. If those lines are pairs of their own, remove the stray quote.`,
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
