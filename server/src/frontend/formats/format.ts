import type { Diagnostic } from '../../base/diagnostic';
import type { Escapes } from '../../engine/grammar/escapes';
import type { Rule } from '../../engine/grammar/rule';
import type { TableBuilder } from '../../engine/grammar/table-builder';
import type { TableData } from '../../engine/grammar/table-data';
import type { Parsed } from '../xrs/syntax';
import type { FileReader, Import } from './grammar-file';
import type { LineScanner } from './line-scanner';

/** What a feature's value stands for. */
export interface ScoreMeaning {
  meaning: string;
  /** From the value as the feature holds it, which is not always as the file writes it. */
  probability(value: number): number;
  /** Set if it is P(target | source) or P(source | target), estimated from the table's own counts. */
  given?: 'source' | 'target';
}

/** Records something that the format cannot hold. A writer calls it once for each rule affected. */
export type Note = (what: string) => void;

/** The state in which a written transducer starts. */
export const startState = 'q';

export interface Writer {
  /** Whether the format can store a rule's count. */
  holdsCounts: boolean;
  /** Whether the format can store a rule's probability, other than as a feature. */
  holdsProbability?: boolean;
  /** Whether the format has states. A rule then comes with its states as the one item in each of its braces. */
  holdsStates?: boolean;
  /** Whether a file of these shapes is matched against input trees, so that its labels must stay as they are. */
  keepsTrees?(shapes: ReadonlySet<Rule['shape']>): boolean;
  /** The line that stands before the rules. */
  header?: string;
  /** Rules with one source side must stand together. */
  groupsSources?: boolean;
  /** Whether, in a file of these shapes, its decoder fails on unary rules that lead from a label back to it. */
  refusesUnaryCycles?(shapes: ReadonlySet<Rule['shape']>): boolean;
  /** The writer for a file made from these tables, if what a line holds depends on the other rules. */
  forTables?(tables: readonly TableData[]): Writer;
  /** Puts the rules' lines in an order that its decoder can read. */
  arrange?(lines: Iterable<string>): Iterable<string>;
  /** Undefined if the rule cannot be written. `shapes` and `roots` are those of all the rules that go into the file. */
  line(
    rule: Rule,
    note: Note,
    shapes: ReadonlySet<Rule['shape']>,
    roots?: ReadonlySet<string>,
  ): string | undefined;
}

export interface Format {
  /** The format's name as messages show it. */
  title: string;
  /** A decoder's configuration: it names tables, and its paths may count from the working folder. */
  isConfiguration?: boolean;
  /**
   * The escapes in its words. The reader undoes them in rules; the decoder handles the input and the language model.
   */
  escapes?: Escapes;
  /** Whether this line shows that its file is of this format. */
  recognises(line: string): boolean;
  /** Reads one statement; it never fails. Configurations have none. */
  parse?(text: string): Parsed;
  /** Missing for a table with one rule to a line, which `TableReader` reads. */
  reader?(path: string): FileReader;
  /** For a configuration: where a table differs from what the line that names it says. */
  checkTable?(table: TableData, named: Import): Iterable<Pick<Diagnostic, 'code' | 'message'>>;
  /**
   * A table's fast path. It stores no positions, so it takes only lines whose source is spelled as `writer` spells it.
   */
  scanner?(table: TableBuilder): LineScanner;
  writer?: Writer;
  /** Its weights need not add up to 1, and its unlabelled variables make rules that rewrite a label to itself. */
  isTransducer?: boolean;
  /** Lines that hold no rule, besides blank ones. */
  isComment?(line: string): boolean;
  /** Why the format's own decoder would stumble on this blank or comment line. */
  whyNotSkipped?(line: string, shape: Rule['shape'] | undefined): string | undefined;
  /** Whether every rule of a table should have this feature, if any has. */
  isDense?(feature: string): boolean;
  /** `dense` is the number of the rule's dense features. */
  meaningOf?(feature: string, dense: number): ScoreMeaning | undefined;
}

export const naturalLog = (meaning: string, given?: ScoreMeaning['given']): ScoreMeaning => ({
  meaning,
  probability: Math.exp,
  given,
});
