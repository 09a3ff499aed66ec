import { addTo } from '../../base/collections';
import type { Features } from '../grammar/rule';
import { latticeTooLarge, type Arc, type Lattice } from './lattice';

/** The word of an arc that has none, as cdec and Moses write it. */
const emptyWord = '*EPS*';
/** For the limit on arcs, this many features of a new arc weigh as much as one more arc. */
const featuresPerArc = 100;

function sumOf(first: Features = [], second: Features = []): Features {
  const sums = new Map(first);
  for (const [name, value] of second) addTo(sums, name, value);
  return [...sums];
}

/**
 * A lattice with the same paths, in which each empty arc is merged into the next word, or at the end into the last.
 * A path without any word is lost. The arcs must be in order of their starts. Returns a message if it grows too large.
 */
export function withoutEmptyArcs(lattice: Lattice): Lattice | string {
  const { end } = lattice;
  if (!lattice.arcs.some(({ word }) => word === emptyWord)) return lattice;
  // By position: the rows of empty arcs that lead there from the start or from a word, and from there to the end.
  const leadIns = Array.from({ length: end + 1 }, (): Omit<Arc, 'word' | 'to'>[] => []);
  const leadOuts = Array.from({ length: end + 1 }, (): Features[] => []);
  for (const from of new Set([0, ...lattice.arcs.flatMap(({ word, to }) => (word === emptyWord ? [] : to))]))
    leadIns[from].push({ from });
  leadOuts[end].push([]);
  let size = 0;
  const isTooLarge = ({ length }: Features) => latticeTooLarge(0, (size += 1 + length / featuresPerArc));
  const explained = (message: string) => `${message} Each way to skip its ${emptyWord} arcs counts as one.`;

  for (const { from, to, word, features } of lattice.arcs.toReversed()) {
    for (const rest of word === emptyWord ? leadOuts[to] : []) {
      const row = sumOf(features, rest);
      const message = isTooLarge(row);
      if (message) return explained(message);
      leadOuts[from].push(row);
    }
  }
  const arcs: Arc[] = [];
  for (const arc of lattice.arcs) {
    for (const { from, features: before } of leadIns[arc.from]) {
      const features = sumOf(before, arc.features);
      const isEmpty = arc.word === emptyWord;
      const lastWords = isEmpty || arc.to === end ? [] : leadOuts[arc.to];
      for (const after of [undefined, ...lastWords]) {
        const merged = after
          ? { ...arc, from, to: end, features: sumOf(features, after) }
          : { ...arc, from, features };
        const message = isTooLarge(merged.features);
        if (message) return explained(message);
        (isEmpty ? leadIns[arc.to] : arcs).push(merged);
      }
    }
  }
  return { end: arcs.length > 0 ? end : 0, arcs };
}
