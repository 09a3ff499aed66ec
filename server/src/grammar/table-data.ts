/**
 * The rules of one file in typed arrays. It holds no reference to anything else, so it can cross to a
 * worker as it is. An array named `…Starts` has one entry per rule and one more for the end.
 */
export interface TableData {
  path: string;
  /** Only `rules` share their root's probability. `assumed` are those that an explanation tries out. */
  kind: 'rules' | 'maps' | 'glue' | 'assumed';
  symbols: string[];
  names: Map<number, string>;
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
}
