import { append, getOrCreate } from '../../base/collections';
import { stronglyConnected } from '../../base/components';
import type { Grammar } from '../../engine/grammar/grammar';
import { labelGraphOf } from '../../engine/grammar/label-graph';
import type { RuleRef } from '../../engine/grammar/rule-table';

/** All the rules whose frontier is one variable `to`, under the root `from`. */
interface Arc {
  from: string;
  to: string;
  count: number;
  rules: RuleRef[];
}

/**
 * A test for the unary rules to leave out, so that the others form no cycle when written as string rules. The
 * most frequent are kept first, and each that is left out would close a cycle among those kept.
 */
export function rulesClosingCycles(grammar: Grammar): (ref: RuleRef) => boolean {
  const kept = new Map<string, string[]>();
  const closing = new Map(grammar.tables.map((table) => [table, new Set<number>()]));
  for (const { from, to, rules } of arcsOnCycles(grammar).sort((a, b) => b.count - a.count)) {
    if (!leadsTo(kept, to, from)) append(kept, from, to);
    else for (const { table, rule } of rules) closing.get(table)!.add(rule);
  }
  return ({ table, rule }) => closing.get(table)!.has(rule);
}

function leadsTo(successors: Map<string, string[]>, from: string, to: string): boolean {
  const reached = new Set([from]);
  for (const label of reached) for (const next of successors.get(label) ?? []) reached.add(next);
  return reached.has(to);
}

function arcsOnCycles({ tables }: Grammar): Arc[] {
  const successors = new Map<string, string[]>();
  for (const table of tables)
    for (const [from, below] of labelGraphOf(table).unary)
      for (const to of below.keys()) append(successors, from, to);
  const componentOf = new Map<string, string[]>();
  for (const labels of stronglyConnected(successors.keys(), (label) => successors.get(label) ?? []))
    if (labels.length > 1 || successors.get(labels[0])?.includes(labels[0]))
      for (const label of labels) componentOf.set(label, labels);

  const arcs = new Map<string, Arc>();
  for (const table of tables) {
    for (const { category: from, prefix } of table.roots()) {
      if (!componentOf.has(from)) continue;
      for (const rule of table.data.order.subarray(prefix.low, prefix.high)) {
        const { source, count } = table.read(rule);
        const [{ kind, text: to }, ...others] = source.filter(
          ({ kind }) => kind === 'word' || kind === 'variable',
        );
        if (kind !== 'variable' || others.length > 0 || componentOf.get(to) !== componentOf.get(from))
          continue;
        const arc = getOrCreate(arcs, JSON.stringify([from, to]), () => ({ from, to, count: 0, rules: [] }));
        arc.count += count;
        arc.rules.push({ table, rule });
      }
    }
  }
  return [...arcs.values()];
}
