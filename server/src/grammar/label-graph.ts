import { getOrCreate } from '../base/collections';
import type { RuleTable } from './rule-table';
import { kindOf, symbolOf, Variable, Word } from './tokens';

/** How the categories of one table depend on one another. */
export interface LabelGraph {
  /** For each root, the categories of its rules' variables. */
  uses: Map<string, Set<string>>;
  /** For each root and variable, the first rule whose frontier is just that variable. */
  unary: Map<string, Map<string, number>>;
}

const graphs = new WeakMap<RuleTable, LabelGraph>();

export function labelGraphOf(table: RuleTable): LabelGraph {
  return getOrCreate(graphs, table, () => {
    const { tokens, tokenStarts, targetStarts, symbols } = table.data;
    const graph: LabelGraph = { uses: new Map(), unary: new Map() };
    for (const { category, prefix } of table.roots()) {
      const used = new Set<number>();
      for (const rule of table.sources.members(prefix)) {
        let leaves = 0;
        let variable = -1;
        for (let at = tokenStarts[rule]; at < targetStarts[rule]; at++) {
          const kind = kindOf(tokens[at]);
          if (kind === Variable) used.add((variable = symbolOf(tokens[at])));
          if (kind === Variable || kind === Word) leaves++;
        }
        if (leaves > 1 || variable < 0) continue;
        const unary = getOrCreate(graph.unary, category, () => new Map());
        unary.set(symbols[variable], Math.min(rule, unary.get(symbols[variable]) ?? rule));
      }
      const uses = getOrCreate(graph.uses, category, () => new Set());
      for (const symbol of used) uses.add(symbols[symbol]);
    }
    return graph;
  });
}
