import { UserError } from '../../base/errors';
import { cite, didYouMean, formatCount, nearestName } from '../../base/wording';
import { featuresIn, modelFeatures } from '../../engine/grammar/feature-names';
import type { Grammar } from '../../engine/grammar/grammar';
import { ownFeatures } from '../../engine/grammar/system';
import type { TuningOptions } from './tuner';

/** Not tuned unless asked for. `unknown` must keep copying a word the last resort; the others are only informative. */
const heldByDefault = ['unknown', 'purity1', 'purity2', 'source_count', 'target_count'];
/** MERT does not scale far beyond a few dozen features, and every candidate stores a value for each. */
const mostFeatures = 100;

export function featuresToMove(
  grammar: Grammar,
  usesModel: boolean,
  { features: asked, arcFeatures = [] }: Pick<TuningOptions, 'features' | 'arcFeatures'> = {},
): string[] {
  const known = [...new Set([...featuresIn(grammar), ...arcFeatures])].filter(
    (name) => usesModel || !modelFeatures(grammar).includes(name),
  );
  const unknownName = asked?.find((name) => !known.includes(name));
  if (unknownName !== undefined) {
    const isModel = unknownName === (grammar.settings.system ?? ownFeatures).lm.name;
    const hint = isModel
      ? ' This search uses no language model.'
      : didYouMean(nearestName(unknownName, known));
    throw new UserError(`The grammar has no feature ${cite(unknownName)} to tune.${hint}`);
  }
  const names = known.filter((name) => (asked ? asked.includes(name) : !heldByDefault.includes(name)));
  if (names.length <= mostFeatures) return names;
  throw new UserError(
    `There are ${formatCount(names.length)} features to tune; the limit is ${mostFeatures}. Choose some with --features.`,
  );
}
