import type { Features } from '../grammar/rule';

/** One word of a lattice, between two of its positions. */
export interface Arc {
  from: number;
  to: number;
  word: string;
  /** What a copy of the word puts out, if that is not `word`. */
  spelling?: string;
  /** Added to the features of each translation whose path takes the arc. */
  features?: Features;
}

/** Competing readings of an input: each path of arcs from position 0 to `end` is one. In every arc, `from < to`. */
export interface Lattice {
  end: number;
  arcs: Arc[];
}
