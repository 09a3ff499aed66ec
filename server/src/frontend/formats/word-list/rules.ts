import { isError, type Code, type Diagnostic } from '../../../base/diagnostic';
import { rangeOnLine, type Range } from '../../../base/range';
import { parseDecimal } from '../../../base/text';
import { cite } from '../../../base/wording';
import type { Rule } from '../../../engine/grammar/rule';
import { TableBuilder, type RuleMarks } from '../../../engine/grammar/table-builder';
import type { GrammarFile, Marked } from '../grammar-file';
import { readRows, UnclosedCell, type Row } from '../spreadsheet';
import { itemsIn, placeCells, rangeOver, wordsIn, type CellWord } from './cells';
import { columnsNamedBy, usualColumns, type Column } from './header';

/** What one `import … as LABEL{values}` gives the rows that do not say otherwise. */
export interface RowDefaults {
  label: string;
  values: string[];
}

/** The param that an item in braces is about, if it is sound. */
type ParamOf = (item: string) => object | undefined;

/** A row that makes rules. */
interface Entry {
  range: Range;
  source: CellWord[];
  target: CellWord[];
  label?: Marked;
  values: Marked[];
  count: number;
}

const headerAdvice = `Without a header the columns are ${usualColumns.join(', ')}; a first row with these names may order them otherwise.`;

/** The list with one string rule for each row and each of the `defaults`. */
export async function readWordList(
  list: GrammarFile,
  defaults: readonly RowDefaults[],
  paramOf: ParamOf,
): Promise<GrammarFile> {
  const { path, wordListText: text = '' } = list;
  const reader = new RowReader(path, text.split('\n'));
  const table = new TableBuilder(path);
  let { isIncomplete } = list;
  const stop = (line: number, code: Code, message: string) => {
    reader.report(rangeOnLine(line, 0, 1), code, message);
    isIncomplete = true;
  };
  try {
    const sheet = await readRows(path, [Buffer.from(text)]);
    if (!sheet && text.trim() !== '')
      stop(
        0,
        'unknown-format',
        "A word list has a tab between source and target, or a comma or semicolon if its name ends in .csv. A grammar is imported without 'as'.",
      );
    for await (const rows of sheet?.rows ?? []) {
      for (const row of rows) {
        const entry = reader.read(row);
        if (entry)
          for (const { rule, marks } of rulesOf(entry, defaults, paramOf)) table.add(rule, row.line, marks);
      }
    }
  } catch (error) {
    if (!(error instanceof UnclosedCell)) throw error;
    stop(error.line, 'syntax', UnclosedCell.advice);
  }
  return {
    ...list,
    wordListText: undefined,
    table: table.finish(),
    diagnostics: reader.diagnostics.concat(list.diagnostics),
    leftOut: reader.leftOut,
    isIncomplete,
  };
}

class RowReader {
  readonly diagnostics: Diagnostic[] = [];
  leftOut = 0;
  /** Undefined until the first row with two cells shows whether there is a header. */
  private columns: readonly (Column | undefined)[] | undefined;
  /** Counts the rows with two cells or more. */
  private rowsRead = 0;

  constructor(
    private readonly path: string,
    private readonly lines: readonly string[],
  ) {}

  report(range: Range, code: Code, message: string): undefined {
    this.diagnostics.push({ path: this.path, range, code, message });
  }

  read(row: Row): Entry | undefined {
    const cells = placeCells(row, this.lines[row.line] ?? '');
    const filled = cells.filter(({ text }) => text !== '');
    if (filled.length === 0 || /^#\s/.test(cells[0].text)) return undefined;
    if (row.line === 0 && /^"?sep=."?$/i.test(this.lines[0])) return undefined;
    if (filled.length > 1 && ++this.rowsRead <= 2 && this.readHeader(row, cells)) return undefined;
    const before = this.diagnostics.length;
    const entry = this.entryOf(cells);
    if (!this.diagnostics.slice(before).some(isError)) return entry;
    this.leftOut++;
    return undefined;
  }

  /** False if the row is no header. One in the second row means that the first was a title, or half of the header. */
  private readHeader(row: Row, cells: Marked[]): boolean {
    const isFirst = !this.columns;
    // Below the first row, `POS` is more likely a label than a heading.
    const named = columnsNamedBy(row.cells.map((cell) => (!isFirst && cell === 'POS' ? '' : cell)));
    this.columns = named ?? this.columns ?? usualColumns;
    if (named && !isFirst)
      this.report(
        rangeOver(cells),
        'syntax',
        "This row looks like a header, but a header is one row, and the first. Delete the row that is too many, or start it with '# '.",
      );
    return named !== undefined;
  }

  private entryOf(cells: Marked[]): Entry | undefined {
    const columns = this.columns ?? usualColumns;
    const range = rangeOver(cells);
    const [source, target, label, values, count] = usualColumns.map((column) => {
      const cell = cells[columns.indexOf(column)] as Marked | undefined;
      return cell?.text ? cell : undefined;
    });
    if (!source || !target)
      return this.report(
        range,
        'incomplete-row',
        `This row has no ${source ? 'target' : 'source'}, and is left out.`,
      );
    const extra = cells.slice(columns.length).find(({ text }) => text !== '');
    if (extra) this.report(extra.range, 'syntax', `${cite(extra.text)} is in no column. ${headerAdvice}`);
    const root = label && this.labelIn(label);
    return {
      range,
      source: this.sideIn(source),
      target: this.sideIn(target),
      label: root,
      values: [...(root?.braces ?? []), ...(values ? itemsIn(values) : [])],
      count: count ? this.countIn(count) : 1,
    };
  }

  private sideIn(cell: Marked): CellWord[] {
    const words = wordsIn(cell);
    if (!words)
      this.report(cell.range, 'syntax', 'Braces follow a stem and name its paradigm, as in casa{s}.');
    else if (words.length > 1 && words.slice(0, -1).some(({ text }) => /^[/|]$|.[,;]$/.test(text)))
      this.report(
        cell.range,
        'alternatives-as-words',
        'This cell is read as one phrase, with its punctuation. Give each alternative a row of its own.',
      );
    return words ?? [];
  }

  private labelIn(cell: Marked): CellWord | undefined {
    const words = wordsIn(cell);
    if (words?.length === 1 && !/^[\d.,]*\d$|^$/.test(words[0].text)) return words[0];
    return this.report(
      cell.range,
      'syntax',
      `Expected a label, but found ${cite(cell.text)}. ${headerAdvice}`,
    );
  }

  private countIn({ text, range }: Marked): number {
    const count = parseDecimal(text);
    if (!(count > 0 && count < Infinity))
      this.report(
        range,
        'bad-number',
        `A count is a number above 0, such as 3 or 0.5, but this is ${cite(text)}.`,
      );
    return count;
  }
}

/** A row with its own label makes the same rule under every import, and that is made once. */
function rulesOf(entry: Entry, defaults: readonly RowDefaults[], paramOf: ParamOf) {
  const { label, values, range } = entry;
  const fitting = defaults.filter((one) => !label || one.label === label.text);
  const rules = new Map<string, { rule: Rule; marks: RuleMarks }>();
  for (const one of fitting.length > 0 ? fitting : [{ label: label!.text, values: [] }]) {
    const added = one.values.filter((item) => values.every(({ text }) => paramOf(text) !== paramOf(item)));
    const braces = [...added.map((text) => ({ text, range })), ...values];
    rules.set([one.label, ...added].join('\n'), ruleOf(entry, one.label, braces));
  }
  return rules.values();
}

function ruleOf(entry: Entry, root: string, braces: Marked[]): { rule: Rule; marks: RuleMarks } {
  const { source, target, count, range, label } = entry;
  const rule: Rule = {
    shape: 'string',
    root,
    source: source.map(({ text }) => ({ kind: 'word', text })),
    target: target.map(({ text }) => text),
    count,
    features: [],
    alignment: [],
  };
  const marks: RuleMarks = { rule: range, root: label?.range ?? range, variables: [] };
  if (braces.length === 0 && ![...source, ...target].some((word) => word.braces)) return { rule, marks };

  const mapBraces = <Item>(itemOf: (item: Marked) => Item) => {
    const formOf = (word: CellWord) =>
      word.braces && {
        paradigm: itemOf(word.braces[0]),
        choice: word.braces.slice(1).map(itemOf),
        word: itemOf(word),
      };
    return {
      root: braces.map(itemOf),
      variables: [],
      sourceForms: source.map(formOf),
      targetForms: target.map(formOf),
    };
  };
  const written = mapBraces(({ text }) => text);
  const withoutWord = (forms: typeof written.sourceForms) =>
    forms.map((form) => form && { paradigm: form.paradigm, choice: form.choice });
  rule.agreement = {
    ...written,
    sourceForms: withoutWord(written.sourceForms),
    targetForms: withoutWord(written.targetForms),
  };
  marks.agreement = mapBraces((item) => item.range);
  return { rule, marks };
}
