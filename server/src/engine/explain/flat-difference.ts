import { cite, listOf } from '../../base/wording';
import { sourceLabel } from '../grammar/category';
import type { SourceItem } from '../grammar/rule';
import type { Difference, Place } from './explanation';
import type { LabelledText } from './missing-rule';

/** As `treeDifference`, for a rule's frontier against words and the labels that cover them. */
export function flatDifference(
  source: readonly SourceItem[],
  { words, labelsOver }: LabelledText,
  { start, end }: Place,
  mayDiffer: boolean,
): Difference | 'none' | undefined {
  const items = source.filter(({ kind }) => kind === 'word' || kind === 'variable');
  if (items.length > end - start + 1) return undefined;
  const positions = Array.from({ length: end - start + 1 }, (_, offset) => start + offset);
  const covers = ({ kind, text }: SourceItem, from: number, to: number) =>
    kind === 'word'
      ? to === from + 1 && words[from] === text
      : from < to && labelsOver(from, to).includes(sourceLabel(text));

  // Where the first n items can end, and where the items from n on can start.
  const prefixEnds = [[start]];
  for (const item of items)
    prefixEnds.push(positions.filter((to) => prefixEnds.at(-1)!.some((from) => covers(item, from, to))));
  if (prefixEnds[items.length].includes(end)) return 'none';
  if (!mayDiffer) return undefined;
  const suffixStarts = [[end]];
  for (const item of items.toReversed())
    suffixStarts.unshift(positions.filter((from) => suffixStarts[0].some((to) => covers(item, from, to))));

  const describe = (from: number, to: number, asLabel: boolean) => {
    const labels = labelsOver(from, to).slice(0, 3);
    if (labels.length > 0 && (asLabel || to > from + 1)) return listOf(labels, 'or');
    return to === from + 1 ? cite(words[from]) : undefined;
  };
  const found: Difference[] = [];
  prefixEnds.forEach((ends, place) => {
    const item = items.at(place);
    const wants = item && (item.kind === 'word' ? cite(item.text) : sourceLabel(item.text));
    for (const at of ends) {
      for (const resume of item ? suffixStarts[place + 1] : []) {
        const has =
          resume > at &&
          (item!.kind === 'variable' || resume === at + 1) &&
          describe(at, resume, item!.kind === 'variable');
        if (has) found.push({ kind: 'differs', wants, has, at });
        else if (resume === at) found.push({ kind: 'lacks', wants, at });
      }
      for (const resume of suffixStarts[place]) {
        const has = resume > at && describe(at, resume, false);
        if (has) found.push({ kind: 'surplus', has, at, words: resume - at });
      }
    }
  });
  return found.find(({ kind }) => kind === 'differs') ?? found[0];
}
