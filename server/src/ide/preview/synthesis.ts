import { cite, formatNumber, listOf, shorten } from '../../base/wording';
import type { SynthesisDetails } from '../../engine/decode/translation';
import { code, lineByLine, paragraphs, plain } from '../markdown';

const mostFeatures = 3;

export const withoutSourceTree =
  'The input has no dependency tree, so the features of source syntax are left out. Give it as CoNLL-U to use them.';

export const withoutOptions = 'Some words have no option, and are copied.';

export const synthesisLegend =
  'Each option has its P(target | source). Features are divided by the number of options.';

export function synthesisDetails(
  { lacksSourceTree, untranslated, strongest }: SynthesisDetails,
  words: string[],
): string {
  const features = strongest
    .slice(0, mostFeatures)
    .map(({ name, value }) => `${plain(formatNumber(value))} for ${code(shorten(name, 90))}`);
  return paragraphs(
    lacksSourceTree && plain(withoutSourceTree),
    untranslated.length > 0 &&
      plain(`Left untranslated: ${listOf(untranslated.map((at) => cite(words[at])))}.`),
    features.length > 0 && lineByLine(['**Learned features that weighed most**', ...features]),
  );
}
