import { getOrCreate } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import type { RuleTable } from '../grammar/rule-table';
import type { Input } from '../input/input';
import type { Decoder } from './decoder';
import { stepsIn, type Bundle } from './forest';
import { TreeMatcher } from './tree-matcher';

/**
 * The rules that apply to some part of the input with all their variables filled, whether or not that leads to a
 * derivation of the whole. They are listed by the place of their table in `Grammar.tables`.
 */
export function matchedRules(decoder: Decoder, input: Input, checkCancelled: CheckCancelled): Int32Array[] {
  const matched = new Map<RuleTable, Set<number>>();
  const bundles = new Set<Bundle>();
  for (const sentence of decoder.sentencesOf(input))
    for (const bundle of matchedBundles(decoder, sentence, checkCancelled)) bundles.add(bundle);
  for (const bundle of bundles) {
    for (const { ref } of stepsIn(bundle))
      if (ref) getOrCreate(matched, ref.table, () => new Set()).add(ref.rule);
  }
  return decoder.grammar.tables.map((table) => Int32Array.from(matched.get(table) ?? []));
}

function* matchedBundles(decoder: Decoder, input: Input, checkCancelled: CheckCancelled): Iterable<Bundle> {
  const tree = decoder.treeToMatch(input);
  if (tree) {
    const matcher = new TreeMatcher(decoder.grammar, decoder.scorer, tree, checkCancelled);
    for (const node of tree.nodes)
      for (const edge of matcher.derivationsOf(node)?.edges ?? []) yield edge.bundle;
    return;
  }
  const chart = decoder.chartOf(decoder.latticeToParse(input), checkCancelled);
  for (let end = 1; end <= chart.lattice.end; end++) {
    checkCancelled();
    for (let start = 0; start < end; start++)
      for (const { bundle } of chart.completions(start, end)) yield bundle;
  }
}
