import { groupBy } from '../../base/collections';
import type { Arc, Lattice } from '../input/lattice';
import { withoutCapital } from './first-word';
import type { Lexicon } from './lexicon';
import { sentencesIn } from './sentences';
import { hasLetterOrDigit } from './spelling';
import { latticeOf } from './text-lattice';

/**
 * The ways to read one finished sentence as output words. An unknown first word loses its capital, unless it is one of
 * the input's `names`.
 */
export function targetLattice(sentence: string, lexicon: Lexicon, names: readonly string[] = []): Lattice {
  const tokens = sentencesIn(sentence, lexicon).flat();
  const typed = tokens.map(({ text }) => text);
  const { end, arcs } = latticeOf(tokens, lexicon);
  const start = arcs.find(({ word }) => hasLetterOrDigit(word))?.from;
  const isUnknownStart = ({ from, word }: Arc) =>
    from === start && !lexicon.knows(word) && !names.includes(word);
  return {
    end,
    arcs: arcs.map((arc) =>
      isUnknownStart(arc) ? { ...arc, word: withoutCapital(arc.word, typed, lexicon.language) } : arc,
    ),
  };
}

/** The words of up to `most` paths that take only the arcs that `allows` accepts. */
export function pathsOf({ end, arcs }: Lattice, allows: (arc: Arc) => boolean, most: number): string[][] {
  const reachesEnd = new Set([end]);
  const usable = arcs
    .toReversed()
    .filter((arc) => allows(arc) && reachesEnd.has(arc.to) && reachesEnd.add(arc.from));
  const leaving = groupBy(usable.reverse(), ({ from }) => from);
  const paths: string[][] = [];
  const pending = [{ at: 0, words: [] as string[] }];
  for (let next = pending.pop(); next && paths.length < most; next = pending.pop()) {
    if (next.at === end) paths.push(next.words);
    for (const { to, word } of leaving.get(next.at) ?? [])
      pending.push({ at: to, words: [...next.words, word] });
  }
  return paths;
}
