import type { RuleBundle } from '../rule-bundle';
import { ListedBundle, type Bundle } from '../forest';
import type { Scorer } from '../scorer';

/**
 * Applies an imported configuration's limit on the rules of one source side, whatever their roots. Returns what is
 * left of each bundle, or undefined where nothing is.
 */
export function keepBestRules(bundles: RuleBundle[], most: number, scorer: Scorer): (Bundle | undefined)[] {
  if (bundles.reduce((count, { size }) => count + size, 0) <= most) return bundles;
  const kept = bundles
    .flatMap((bundle) =>
      Array.from({ length: bundle.size }, (_, rank) => {
        const rule = bundle.ruleAt(rank);
        return { bundle, rank, rule, score: scorer.scoreInIsolation(bundle.table, rule) };
      }),
    )
    .sort((a, b) => b.score - a.score || a.rule - b.rule)
    .slice(0, most)
    .sort((a, b) => a.rank - b.rank);
  return bundles.map((bundle) => {
    const steps = kept.filter((one) => one.bundle === bundle).map(({ rank }) => bundle.stepAt(rank));
    return steps.length > 0 ? new ListedBundle(steps) : undefined;
  });
}
