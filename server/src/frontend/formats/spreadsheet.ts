import { Readable } from 'node:stream';
import type { Options } from 'csv-parse';
import { UserError } from '../../base/errors';
import { linesOf } from './grammar-file';

export interface Row {
  /** On which it begins, from 0. */
  line: number;
  cells: string[];
}

export class UnclosedCell extends UserError {
  static readonly advice =
    'A quoted cell in this row does not end as it should. Put quotes around the whole cell, and double those within it.';

  constructor(
    path: string,
    readonly line: number,
  ) {
    super(`${path}:${line + 1}: ${UnclosedCell.advice}`);
  }
}

export const isNamedCsv = (path: string) => /\.csv(\.gz)?$/i.test(path);

const rowsPerBatch = 1_000;
const linesJudged = 50;

function* splitRows(blocks: readonly Buffer[], separator: string | RegExp): Iterable<Row[]> {
  let line = 0;
  for (const block of blocks)
    yield linesOf(block).map((text) => ({ line: line++, cells: text.split(separator) }));
}

/** Cells may be quoted, as in RFC 4180. */
async function* quotedRows(path: string, blocks: readonly Buffer[], options: Options): AsyncIterable<Row[]> {
  const { CsvError, parse } = await import('csv-parse');
  let line = 0;
  const rows: Row[] = [];
  const parser = parse({
    ...options,
    record_delimiter: '\n',
    relax_column_count: true,
    // Counted as each row is parsed, so that `line` is right when the parser fails.
    on_record: (cells: string[]) => {
      const row = { line, cells };
      line += cells.join('').split('\n').length;
      return row as never;
    },
  });
  try {
    for await (const row of Readable.from(blocks).pipe(parser))
      if (rows.push(row as Row) === rowsPerBatch) yield rows.splice(0);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new UnclosedCell(path, line);
  }
  yield rows;
}

/** Spreadsheets quote the cells of a TSV file as those of a CSV file. In other TSV files a quote is a part of the text. */
async function isQuotedTsv(path: string, blocks: readonly Buffer[]): Promise<boolean> {
  if (!blocks.some((block) => block.includes('"'))) return false;
  try {
    for await (const rows of quotedRows(path, blocks, { delimiter: '\t' }))
      if (rows.some(({ cells }) => cells.some((cell) => cell.includes('\t') && cell.includes('\n'))))
        return false;
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** The separator that cuts the most lines into the same number of cells. */
function likeliestSeparator(head: string): string | undefined {
  const lines = head.replace(/(?<=^|[\t;,] ?)"[^"]*(?:""[^"]*)*"/gm, '').split('\n', linesJudged);
  const regularity = (separator: string) => {
    const widths = lines.map((line) => line.split(separator).length).filter((width) => width > 1);
    return Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
  };
  const [best] = ['\t', ';', ','].sort((a, b) => regularity(b) - regularity(a));
  return regularity(best) > 0 ? best : undefined;
}

const bars = /(?:^|\s)\|\|\|(?=\s|$)/;

/**
 * The rows of a TSV or CSV file, or of lines with `|||`. Only a CSV file has a `csvSeparator`.
 * Undefined if the lines have no separator.
 */
export async function readRows(
  path: string,
  blocks: readonly Buffer[],
): Promise<{ rows: AsyncIterable<Row[]> | Iterable<Row[]>; csvSeparator?: string } | undefined> {
  const head = Buffer.concat(blocks.slice(0, 3)).toString();
  const lines = head.split('\n', linesJudged).filter((line) => line.trim() !== '');
  const mostHave = (pattern: RegExp) => 2 * lines.filter((line) => pattern.test(line)).length >= lines.length;
  if (mostHave(bars)) return { rows: splitRows(blocks, bars) };

  // Excel reads, and some tools write, a first line that names the separator.
  const stated = /^"?sep=(.)"?\n/i.exec(head)?.[1];
  const separator =
    stated ?? (isNamedCsv(path) ? likeliestSeparator(head) : mostHave(/\t/) ? '\t' : undefined);
  if (separator === undefined && mostHave(/\|\|\|/)) return { rows: splitRows(blocks, '|||') };
  if (separator === undefined) return undefined;
  if (separator === '\t' && !(await isQuotedTsv(path, blocks))) return { rows: splitRows(blocks, '\t') };
  const options = { delimiter: separator, ltrim: separator !== '\t', rtrim: separator !== '\t' };
  return {
    rows: quotedRows(path, blocks, options),
    csvSeparator: separator === '\t' ? undefined : separator,
  };
}
