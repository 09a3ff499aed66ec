import { getOrCreate } from '../../../base/collections';
import type { Grammar } from '../../grammar/grammar';
import { ListedBundle, stepsIn, type Bundle, type Step } from '../forest';
import type { SearchOptions } from '../search';
import type { Cube } from './node-search';

/**
 * Applies the table limit and threshold (Liu 2006, section 4). A node's rules are ranked by their score with their
 * variables filled; the best always stays.
 */
export function withinTableLimits(
  cubes: Cube[],
  { tableLimit, tableThreshold = 0 }: SearchOptions,
  grammar: Grammar,
): Cube[] {
  if (tableLimit === undefined && tableThreshold === 0) return cubes;
  const isLikely = ({ ref }: Step) =>
    !ref || tableThreshold === 0 || grammar.probabilities().conditional(ref, 'source') >= tableThreshold;
  const listed = new Map<Bundle, Step[]>();
  const stepsOf = (bundle: Bundle) => getOrCreate(listed, bundle, stepsIn);
  const ranked = cubes
    .flatMap(({ bundle, tails, runScore }) =>
      stepsOf(bundle).map((step) => ({
        step,
        score: tails.reduce((sum, { score }) => sum + score, step.score + runScore),
      })),
    )
    .sort((a, b) => b.score - a.score)
    .map(({ step }) => step);
  const kept = new Set(
    [...new Set(ranked)].filter((step, rank) => rank === 0 || isLikely(step)).slice(0, tableLimit),
  );
  return cubes.flatMap(({ bundle, node, tails, runScore }) => {
    const steps = stepsOf(bundle).filter((step) => kept.has(step) || step.kind === 'join');
    return steps.length > 0 ? { bundle: new ListedBundle(steps), node, tails, runScore } : [];
  });
}
