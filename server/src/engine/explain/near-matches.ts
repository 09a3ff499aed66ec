import { distance } from 'fastest-levenshtein';
import { getOrCreate, lazy } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import { sourceLabel } from '../grammar/category';
import type { Grammar } from '../grammar/grammar';
import type { Rule } from '../grammar/rule';
import type { RuleTable } from '../grammar/rule-table';
import { kindOf, symbolOf, Word } from '../grammar/tokens';
import { walk } from '../input/tree';
import type { Difference, NearMatch } from './explanation';
import { flatDifference } from './flat-difference';
import { InputWords } from './input-words';
import type { Constituent, LabelledText } from './missing-rule';
import { treeDifference } from './tree-difference';

const mostShown = 3;

/** The rules that would match at a place but for one difference, the closest first. */
export function nearMatches(
  grammar: Grammar,
  text: LabelledText,
  place: Constituent,
  anyRoot: boolean,
  checkCancelled: CheckCancelled,
): NearMatch[] {
  const labels = new Map<number, string[]>();
  const labelsOver = (start: number, end: number) =>
    getOrCreate(labels, start * (text.words.length + 1) + end, () => text.labelsOver(start, end));
  const events = lazy(() => walk(text.tree!.nodes[place.treeNode!]));

  function differenceOf(rule: Rule): Difference | undefined {
    const root = sourceLabel(rule.root);
    const hasRoot = anyRoot || root === place.label;
    const found =
      rule.shape === 'tree' && text.tree
        ? treeDifference(rule.source, events(), hasRoot)
        : flatDifference(rule.source, { words: text.words, labelsOver }, place, hasRoot);
    if (found !== 'none') return found;
    return hasRoot ? undefined : { kind: 'root', wants: root, has: place.label, at: place.start };
  }

  const input = new InputWords(grammar, text.words.slice(place.start, place.end));
  const found: (NearMatch & { closeness: number })[] = [];
  grammar.tables.forEach((table, tableNumber) => {
    let lastSource = '';
    for (const number of rulesWithFewOtherWords(table, input)) {
      checkCancelled();
      const written = table.read(number);
      if (written.openClass) continue;
      const rule = { ...written, source: input.inflect(written) };
      const source = JSON.stringify([rule.root, rule.source]);
      if (source === lastSource) continue;
      lastSource = source;
      const difference = differenceOf(rule);
      const closeness = difference ? closenessOf(rule, difference) : 0;
      if (difference && closeness > 0)
        found.push({ rule: { table: tableNumber, rule: number }, difference, closeness });
    }
  });
  found.sort((a, b) => b.closeness - a.closeness || a.rule.table - b.rule.table || a.rule.rule - b.rule.rule);
  return found.slice(0, mostShown).map(({ rule, difference }) => ({ rule, difference }));
}

/** How much of the rule does match, and how alike the two things are that differ. */
function closenessOf({ source }: Rule, { kind, wants = '', has = '', words = 1 }: Difference): number {
  const [a, b] = [wants, has].map((side) => side.replace(/^'|'$/g, '').toLowerCase());
  const likeness = a && b ? 1 - distance(a, b) / Math.max(a.length, b.length) : 0;
  const leaves = source.filter((item) => item.kind === 'word' || item.kind === 'variable');
  // Every one-word rule differs from the input by one word, so it counts only if the word looks like a typo.
  if (leaves.length === 1 && kind === 'differs' && likeness < 0.6) return 0;
  const weight = source.reduce(
    (sum, item) => sum + { word: 2, variable: 1, open: 0.5, close: 0 }[item.kind],
    0,
  );
  return (
    weight +
    4 * likeness -
    (kind === 'differs' || kind === 'root' ? 0 : words ** 2) -
    (wants.includes('(') ? weight / 2 : 0)
  );
}

/** In source order. A rule with two words that are not in the place is no near match. */
function rulesWithFewOtherWords(table: RuleTable, input: InputWords): Int32Array {
  const present = input.symbolsIn(table);
  return table.data.order.filter((rule) => {
    let others = 0;
    for (let at = table.sourceStart(rule), end = table.targetStart(rule); at < end && others < 2; at++) {
      if (kindOf(table.tokenAt(at)) === Word && !present.has(symbolOf(table.tokenAt(at)))) others++;
    }
    return others < 2;
  });
}
