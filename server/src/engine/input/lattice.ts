import { limits } from '../../base/limits';
import { formatCount } from '../../base/wording';
import type { Features } from '../grammar/rule';
import type { AddedFeatures } from '../grammar/system';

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

/** The name that cdec gives to an arc's unnamed numbers. */
export const numberedCost = (number: number) => `LatticeCost_${number}`;
const firstCost = numberedCost(0);

/** What a decoder calls a feature of an arc. */
export function arcFeatureName(name: string, { latticeCost }: AddedFeatures): string {
  return name === firstCost ? (latticeCost ?? name) : name;
}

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

/** The words of the path whose first costs have the highest sum, as log probabilities would. */
export function likeliestWords({ end, arcs }: Lattice): string[] {
  const best = new Map<number, { score: number; arc?: Arc }>([[0, { score: 0 }]]);
  for (const arc of arcsOnPaths(arcs, end)) {
    const score = best.get(arc.from)!.score + (arc.features?.find(([name]) => name === firstCost)?.[1] ?? 0);
    if (!best.has(arc.to) || score > best.get(arc.to)!.score) best.set(arc.to, { score, arc });
  }
  const words: string[] = [];
  for (let arc = best.get(end)?.arc; arc; arc = best.get(arc.from)!.arc) words.push(arc.word);
  return words.reverse();
}
