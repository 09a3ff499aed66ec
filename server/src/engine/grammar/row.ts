import type { Location, Range } from '../../base/range';
import type { Features, Link } from './rule';

// The rows of tree tables as objects, on their way into packed-rows.ts or out of it. Nothing keeps them in bulk.

/** A word or a variable of a row. */
export type PlainItem = { kind: 'word'; text: string } | { kind: 'variable'; text: string; label: string };

/** The same, with where a variable is written. */
export type RowItem =
  | { kind: 'word'; text: string }
  | { kind: 'variable'; text: string; label: string; range: Range; labelRange: Range };

/** What all three kinds of row have. Its location is that of the whole row. */
interface RowBase extends Location {
  count: number;
  features: Features;
}

/** A row of the source or the target table (Imamura 2005, figure 2). */
export interface SideRow extends RowBase {
  side: 'source' | 'target';
  name: string;
  nameRange: Range;
  parent: string;
  items: RowItem[];
  prob?: number;
  probRange?: Range;
}

export interface MapRow extends RowBase {
  source: string;
  sourceRange: Range;
  target: string;
  targetRange: Range;
  forward?: number;
  forwardRange?: Range;
  backward?: number;
  backwardRange?: Range;
  alignment: Link[];
  alignmentRange?: Range;
}
