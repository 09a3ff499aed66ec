import type { Grammar } from '../../grammar/grammar';
import type { Step } from '../forest';
import type { SearchOptions } from '../search';
import type { Cube } from './node-search';

/** Liu 2006, section 4. A node's rules are ranked by their score with their variables filled; the best always stays. */
export function withinTableLimits(
  cubes: Cube[],
  { tableLimit, tableThreshold = 0 }: SearchOptions,
  grammar: Grammar,
): Cube[] {
  if (tableLimit === undefined && tableThreshold === 0) return cubes;
  const isLikely = ({ ref }: Step) =>
    !ref || tableThreshold === 0 || grammar.probabilities().conditional(ref, 'source') >= tableThreshold;
  const ranked = cubes
    .flatMap(({ steps, tails }) =>
      steps.map((step) => ({ step, score: tails.reduce((sum, { score }) => sum + score, step.score) })),
    )
    .sort((a, b) => b.score - a.score)
    .map(({ step }) => step);
  const kept = new Set(
    [...new Set(ranked)].filter((step, rank) => rank === 0 || isLikely(step)).slice(0, tableLimit),
  );
  return cubes
    .map((cube) => ({ ...cube, steps: cube.steps.filter((step) => kept.has(step) || step.kind === 'join') }))
    .filter(({ steps }) => steps.length > 0);
}
