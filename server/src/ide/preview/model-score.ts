import { formatCount, formatNumber, shorten } from '../../base/wording';
import type { Translation } from '../../engine/decode/translation';
import type { Grammar } from '../../engine/grammar/grammar';
import { weightOf } from '../../engine/grammar/weights';
import { paragraphs, plain } from '../markdown';

const mostWords = 80;
const mostFeatures = 12;

/** The score by feature, and the language model's cost of each word. */
export function scoreDetails({ settings }: Grammar, { features, wordCosts }: Translation): string {
  const unit = settings.system?.lm.scale === 1 ? '-log10 p' : '-ln p';
  return paragraphs(
    featureLine(features, settings),
    wordCosts && `**Language model cost** ${plain(`(${unit}):`)} ${costLine(wordCosts)}`,
  );
}

/** The largest terms come first, since a tuned system has too many to list. */
function featureLine(
  features: Map<string, number>,
  { weights, system }: Grammar['settings'],
): string | undefined {
  const terms = [...features]
    .map(([name, value]) => ({ name, value, weight: weightOf(name, weights, system) }))
    .filter(({ value, weight }) => value !== 0 && weight !== 0)
    .sort((a, b) => Math.abs(b.value * b.weight) - Math.abs(a.value * a.weight));
  if (terms.length === 0) return undefined;
  const shown = terms.slice(0, mostFeatures).map(({ name, value, weight }) => {
    const product = weight === 1 ? '' : ` × ${formatNumber(weight)} = ${formatNumber(value * weight)}`;
    return `${shorten(name)} ${formatNumber(value)}${product}`;
  });
  if (terms.length > mostFeatures) shown.push(`and ${formatCount(terms.length - mostFeatures)} more`);
  return `**Score by feature:** ${plain(shown.join('; '))}`;
}

function costLine(wordCosts: NonNullable<Translation['wordCosts']>): string {
  const shown = wordCosts.slice(0, mostWords);
  const dearest = Math.max(...shown.map(({ cost }) => cost));
  const words = shown.map(({ word, cost, length }) => {
    const text = plain(`${shorten(word)} ${cost.toFixed(1)}${length === 0 ? ' (unknown)' : ''}`);
    return cost === dearest ? `**${text}**` : text;
  });
  return words.join(' · ') + (wordCosts.length > mostWords ? ' …' : '');
}
