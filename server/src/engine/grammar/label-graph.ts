import { getOrCreate } from '../../base/collections';
import type { RuleTable } from './rule-table';
import type { LabelGraph } from './table-data';
import { kindOf, symbolOf, Variable, Word } from './tokens';

const graphs = new WeakMap<RuleTable, LabelGraph>();

export function labelGraphOf(table: RuleTable): LabelGraph {
  if (table.data.derived) return table.data.derived.labelGraph;
  return getOrCreate(graphs, table, () => {
    const { tokens, tokenStarts, targetStarts, symbols, order } = table.data;
    const graph: LabelGraph = { uses: new Map(), unary: new Map() };
    /** By symbol, the end of the last root's rules in which it was seen as a variable. */
    const seenUnder = new Int32Array(symbols.length);
    for (const { category, prefix } of table.roots()) {
      const uses = getOrCreate(graph.uses, category, () => new Set());
      for (let position = prefix.low; position < prefix.high; position++) {
        const rule = order[position];
        let leaves = 0;
        let variable = -1;
        for (let at = tokenStarts[rule]; at < targetStarts[rule]; at++) {
          const kind = kindOf(tokens[at]);
          if (kind === Variable || kind === Word) leaves++;
          if (kind !== Variable) continue;
          variable = symbolOf(tokens[at]);
          if (seenUnder[variable] !== prefix.high) uses.add(symbols[variable]);
          seenUnder[variable] = prefix.high;
        }
        if (leaves > 1 || variable < 0) continue;
        const unary = getOrCreate(graph.unary, category, () => new Map());
        unary.set(symbols[variable], Math.min(rule, unary.get(symbols[variable]) ?? rule));
      }
    }
    return graph;
  });
}
