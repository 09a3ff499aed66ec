import type { Link } from '../../engine/grammar/rule';
import { unlinked, type Marginals } from './marginals';
import type { CorpusSide } from './numbered-corpus';

/** One side of the corpus, with the marginals of the direction that links each of its tokens to the other side. */
export interface SampledSide extends CorpusSide {
  marginals: Marginals;
}

/** A link must be more probable than this, and than no link, by the mean of the two directions. */
const leastProbability = 0.25;

/**
 * The best link of each word of `side` in one pair, with that word's position first. A link counts by its marginals in
 * both directions, since each direction makes mistakes that the other does not. `samples` went into each marginal.
 */
export function chooseLinks(side: SampledSide, other: SampledSide, pair: number, samples: number): Link[] {
  const [start, otherStart] = [side.starts[pair], other.starts[pair]];
  const [length, otherLength] = [side.starts[pair + 1] - start, other.starts[pair + 1] - otherStart];
  const best: number[] = [];
  const scores: number[] = [];
  const consider = (from: number, to: number) => {
    const score = (side.marginals.get(start + from, to) + other.marginals.get(otherStart + to, from)) / 2;
    if (score <= scores[from]) return;
    best[from] = to;
    scores[from] = score;
  };
  for (let from = 0; from < length; from++) {
    best.push(unlinked);
    scores.push(Math.max(side.marginals.get(start + from, unlinked), leastProbability * samples));
    side.marginals.forEachPosition(start + from, (to) => consider(from, to));
  }
  for (let to = 0; to < otherLength; to++)
    other.marginals.forEachPosition(otherStart + to, (from) => consider(from, to));
  return best.map((to, from): Link => [from, to]).filter(([, to]) => to !== unlinked);
}
