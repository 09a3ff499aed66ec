import { limits } from '../../base/limits';
import { formatCount } from '../../base/wording';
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

/** The name that cdec gives to the first number of an arc. `ScoredLattice` renames it for other decoders. */
export const firstCost = 'LatticeCost_0';

export function latticeOfSentence(words: readonly string[]): Lattice {
  return { end: words.length, arcs: words.map((word, from) => ({ from, to: from + 1, word })) };
}

export function latticeTooLarge(positions: number, arcs: number): string | undefined {
  const pastLimit = (most: number, what: string) =>
    `The lattice has more than the limit of ${formatCount(most)} ${what}.`;
  if (positions > limits.latticePositions) return pastLimit(limits.latticePositions, 'positions');
  return arcs > limits.latticeArcs ? pastLimit(limits.latticeArcs, 'arcs') : undefined;
}

/** The arcs that lie on some path from 0 to `end`, in order of their starts. */
export function arcsOnPaths<One extends Pick<Arc, 'from' | 'to'>>(arcs: readonly One[], end: number): One[] {
  const sorted = arcs.toSorted((a, b) => a.from - b.from);
  const [reached, leadsToEnd] = [new Set([0]), new Set([end])];
  for (const { from, to } of sorted) if (reached.has(from)) reached.add(to);
  for (const { from, to } of sorted.toReversed()) if (leadsToEnd.has(to)) leadsToEnd.add(from);
  return sorted.filter(({ from, to }) => reached.has(from) && leadsToEnd.has(to));
}
