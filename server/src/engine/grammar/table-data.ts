import type { AgreementData } from './agreement';
import type { GroupSums } from './group';
import type { RuleNames } from './rule-names';

/**
 * The rules of one file in typed arrays. It holds no reference to anything else, so it can cross to a
 * worker as it is. An array named `…Starts` has one entry per rule and one more for the end.
 */
export interface TableData {
  path: string;
  /** Only `rules` share their root's probability. `assumed` are those that an explanation tries out. */
  kind: 'rules' | 'maps' | 'glue' | 'assumed';
  symbols: string[];
  names: RuleNames;
  /** See tokens.ts. */
  tokens: Int32Array;
  tokenStarts: Int32Array;
  targetStarts: Int32Array;
  /** The rules sorted by their tokens. */
  order: Int32Array;
  lines: Int32Array;
  /** NaN where no probability is stated. Rules past its end state none. */
  probs: Float64Array;
  /** Counts, features and links: see rule-details.ts. */
  details: Uint8Array;
  detailStarts: Int32Array;
  /** Rules past its end have no marks. */
  markStarts: Int32Array;
  /** Line, first character and end character of each range of `RuleMarks`. */
  marks: Int32Array;
  /** Missing if no rule has braces, forms or an open class. */
  agreements?: AgreementData;
  /** In a reversed table, the table as written. Its rules have the same numbers. */
  written?: TableData;
  /** If it is missing, each thread works out the parts that it needs. */
  derived?: Derived;
}

/** What takes a pass over all rules to know. */
export interface Derived {
  labelGraph: LabelGraph;
  groups: Map<string, GroupSums>;
  /** Two for each rule that is written more than once: where its copies start and end in `order`. */
  repeats: Int32Array;
  frontiers?: Frontiers;
}

/** How the categories of one table depend on one another. */
export interface LabelGraph {
  /** For each root, the categories of its rules' variables. */
  uses: Map<string, Set<string>>;
  /** For each root and variable, the first rule whose frontier is just that variable. */
  unary: Map<string, Map<string, number>>;
}

/** For each rule: its source words and variables, then Close, then its root as a Variable token. */
export interface Frontiers {
  tokens: Int32Array;
  starts: Int32Array;
  /** The rules sorted by those. */
  order: Int32Array;
}
