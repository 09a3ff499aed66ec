import { getOrCreate, groupBy } from '../../base/collections';
import type { Morphology } from './morphology/morphology';
import type { RuleRef, RuleTable } from './rule-table';
import type { Prefix } from './sequence-index';
import { Close, closeToken, kindOf, symbolOf, token } from './tokens';

const sharedRules = new WeakMap<RuleTable, WeakMap<RuleTable, number[]>>();

/** The rules of `small` whose sides `large` holds too. Remembered, as an edit changes only one table. */
function rulesInBoth(small: RuleTable, large: RuleTable): number[] {
  const byLarge = getOrCreate(sharedRules, small, () => new WeakMap());
  return getOrCreate(byLarge, large, () => {
    const { tokens, tokenStarts, targetStarts, symbols } = small.data;
    const inLarge = Int32Array.from(symbols, (symbol) => large.vocabulary.find(symbol));
    const shared: number[] = [];
    for (let rule = 0; rule < small.size; rule++) {
      let prefix: Prefix | undefined = large.sources.root;
      for (let at = tokenStarts[rule]; prefix && at < targetStarts[rule]; at++) {
        const kind = kindOf(tokens[at]);
        prefix = large.sources.extend(
          prefix,
          kind === Close ? closeToken : token(kind, inLarge[symbolOf(tokens[at])]),
        );
      }
      if (prefix && large.withSidesOf(small.read(rule)).length > 0) shared.push(rule);
    }
    return shared;
  });
}

/** Finds the rules that a grammar holds more than once, in one file or in several. */
export class Copies {
  /** Each list is in grammar order. */
  readonly lists: RuleRef[][] = [];
  private readonly byRule = new Map<RuleTable, Map<number, RuleRef[]>>();
  /** Rules that share their sides with others, but not their braces. */
  private readonly differInBraces = new Map<RuleTable, Set<number>>();

  constructor(
    allTables: readonly RuleTable[],
    private readonly morphology?: Morphology,
  ) {
    const tables = allTables.filter((table) => table.size > 0).sort((a, b) => a.size - b.size);
    tables.forEach((small, position) => {
      for (const large of tables.slice(position + 1)) {
        for (const rule of rulesInBoth(small, large)) {
          if (this.of(small, rule) || this.differInBraces.get(small)?.has(rule)) continue;
          const read = small.read(rule);
          this.add(
            allTables.flatMap((table) => Array.from(table.withSidesOf(read), (rule) => ({ table, rule }))),
          );
        }
      }
    });
    for (const table of tables) {
      for (const rules of table.sameSides()) {
        if (this.of(table, rules[0]) || this.differInBraces.get(table)?.has(rules[0])) continue;
        this.add(Array.from(rules, (rule) => ({ table, rule })));
      }
    }
  }

  private add(sameSides: RuleRef[]): void {
    const { morphology } = this;
    if (!morphology) return this.addCopies(sameSides);
    const byBraces = groupBy(sameSides, ({ table, rule }) => morphology.keyOf(table.agreement(rule)));
    for (const copies of byBraces.values()) {
      if (copies.length > 1) this.addCopies(copies);
      else getOrCreate(this.differInBraces, copies[0].table, () => new Set()).add(copies[0].rule);
    }
  }

  private addCopies(copies: RuleRef[]): void {
    this.lists.push(copies);
    for (const { table, rule } of copies) getOrCreate(this.byRule, table, () => new Map()).set(rule, copies);
  }

  anyIn(table: RuleTable): boolean {
    return this.byRule.has(table);
  }

  /** True also for a rule that is written once. */
  isFirst(table: RuleTable, rule: number): boolean {
    const first = this.of(table, rule)?.[0];
    return !first || (first.table === table && first.rule === rule);
  }

  /** Undefined for a rule that is written once. */
  of(table: RuleTable, rule: number): RuleRef[] | undefined {
    return this.byRule.get(table)?.get(rule);
  }
}
