import { UserError } from '../../base/errors';
import { cite, didYouMean, formatCount, nearestName } from '../../base/wording';
import { featuresIn, modelFeatures } from '../../engine/grammar/feature-names';
import type { Grammar } from '../../engine/grammar/grammar';
import { ownFeatures } from '../../engine/grammar/system';

/** A copied word must stay a last resort, and the others are information only. */
const heldByDefault = ['unknown', 'purity1', 'purity2', 'source_count', 'target_count'];
/** Line search is of no use far beyond a few dozen, and every candidate holds a number for each. */
const mostFeatures = 100;

export function featuresToMove(grammar: Grammar, usesModel: boolean, asked?: readonly string[]): string[] {
  const known = featuresIn(grammar).filter((name) => usesModel || !modelFeatures(grammar).includes(name));
  const stranger = asked?.find((name) => !known.includes(name));
  if (stranger !== undefined) {
    const isModel = stranger === (grammar.settings.system ?? ownFeatures).lm.name;
    const hint = isModel ? ' This search uses no language model.' : didYouMean(nearestName(stranger, known));
    throw new UserError(`The grammar has no feature ${cite(stranger)} to tune.${hint}`);
  }
  const names = known.filter((name) => (asked ? asked.includes(name) : !heldByDefault.includes(name)));
  if (names.length <= mostFeatures) return names;
  throw new UserError(
    `There are ${formatCount(names.length)} features to tune; the limit is ${mostFeatures}. Choose some with --features.`,
  );
}
