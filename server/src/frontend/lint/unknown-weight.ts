import { lazy } from '../../base/collections';
import { isError, type Diagnostic } from '../../base/diagnostic';
import { cite, didYouMean, formatCount, nearestName } from '../../base/wording';
import { featureNamesOf, featuresIn, hasFeature } from '../../engine/grammar/feature-names';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Features } from '../../engine/grammar/rule';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { Project } from '../project/project';
import { replace } from '../xrs/edits';
import { printFeatureName } from '../xrs/print';
import type { QuickFix } from '../xrs/quick-fix';
import type { Check, CheckFixContext } from './check';
import { mostOutlinedFeatures } from './table/outline';

export const unknownWeight: Check = {
  run: ({ project, report }) => unknownWeights(project).forEach(report),
  fixes: { 'unknown-weight': fixWeight },
};

/** `xrs train` and Travatar's trainer write weights for these features even if no rule has them. */
const stockWeights = {
  own: ['lexforward', 'lexbackward', 'once', 'wordpair'],
  other: ['lfreq', 'parse', 'glue'],
};
/** A suggestion costs a look at every feature, and a model may have a million sparse ones. */
const mostHints = 20;

/** A weight of 0 is not reported, since it would have no effect even if the feature existed. */
function namesNoFeature(grammar: Grammar, [name, weight]: Features[number]): boolean {
  const stock = grammar.settings.system ? stockWeights.other : stockWeights.own;
  return weight !== 0 && !stock.includes(name) && !hasFeature(grammar, name);
}

const messageFor = (name: string) =>
  `The grammar has no feature ${cite(name)}, so this weight has no effect, unless the arcs of an input lattice have that feature.`;

/** One message for all the weights of a file that name no feature, if there are any. */
export function describeUnknownWeights(grammar: Grammar, weights: Features): string | undefined {
  const unknown = weights.filter((weight) => namesNoFeature(grammar, weight)).map(([name]) => name);
  if (unknown.length === 0) return undefined;
  const features = featuresIn(grammar);
  // Prefer to name a likely typo over a sparse feature that a filtered table happens to lack.
  const name = unknown.slice(0, mostHints).find((one) => nearestName(one, features)) ?? unknown[0];
  const others = unknown.length > 1 ? ` The same holds for ${formatCount(unknown.length - 1)} more.` : '';
  return `The grammar has no feature ${cite(name)}, so its weight has no effect, unless the arcs of an input lattice have that feature.${didYouMean(nearestName(name, features))}${others}`;
}

/** Some rules were not read, or not kept, and may have the feature. */
function mayLackFeatures({ lacksRules, diagnostics, files }: Project): boolean {
  return (
    lacksRules ||
    diagnostics.some(isError) ||
    files.some(
      ({ leftOut, isOutline, table }) =>
        leftOut > 0 || (isOutline && featureNamesOf(RuleTable.of(table)).size >= mostOutlinedFeatures),
    )
  );
}

export function unknownWeights(project: Project): Diagnostic[] {
  const { grammar, files, collected } = project;
  if (mayLackFeatures(project)) return [];
  const features = lazy(() => featuresIn(grammar));
  const found: Diagnostic[] = [];
  for (const { path, weights, weightNames, weightsFile } of files) {
    const values = new Map(weights);
    for (const { text, range } of weightNames) {
      if (!namesNoFeature(grammar, [text, values.get(text)!])) continue;
      const hint = found.length < mostHints ? didYouMean(nearestName(text, features())) : '';
      found.push({ path, range, code: 'unknown-weight', message: messageFor(text) + hint });
    }
    const message = weightsFile && describeUnknownWeights(grammar, collected.weights ?? []);
    if (message) found.push({ path, range: weightsFile.range, code: 'unknown-weight', message });
  }
  return found;
}

/** Takes the feature that the message suggests. */
async function fixWeight(context: CheckFixContext): Promise<QuickFix[]> {
  const features = featuresIn((await context.project()).grammar);
  const meant = [...features].find((name) => context.diagnostic.message.endsWith(didYouMean(name)));
  if (meant === undefined) return [];
  const edits = [replace(context, context.span, printFeatureName(meant))];
  return [{ title: `Change to ${cite(meant)}`, edits, isPreferred: true }];
}
