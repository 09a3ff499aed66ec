import { getOrCreate } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import type { RuleTable } from '../grammar/rule-table';
import type { Input } from '../input/input';
import type { Decoder } from './decoder';
import { stepsIn, type Bundle, type ForestNode } from './forest';
import { TreeMatcher } from './tree-matcher';

/**
 * The rules that apply to some part of the input with all their variables filled by rules that agree, whether or not that leads to a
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
  const agreeing = decoder.agreeing(checkCancelled);
  const bundlesOf = (node: ForestNode | undefined) =>
    (node ? agreeing(node) : []).flatMap(({ edges }) => edges.map(({ bundle }) => bundle));
  const tree = decoder.treeToMatch(input);
  if (tree) {
    const matcher = new TreeMatcher(decoder.grammar, decoder.scorer, tree, checkCancelled);
    for (const node of tree.nodes) yield* bundlesOf(matcher.derivationsOf(node));
    return;
  }
  const chart = decoder.chartOf(decoder.latticeToParse(input), checkCancelled);
  for (let end = 1; end <= chart.lattice.end; end++) {
    checkCancelled();
    for (let start = 0; start < end; start++) {
      // Without agreement the chart knows the rules already, and no edge needs to be built.
      if (decoder.grammar.morphology) yield* chart.constituents(start, end).flatMap(bundlesOf);
      else for (const { bundle } of chart.completions(start, end)) yield bundle;
    }
  }
}
