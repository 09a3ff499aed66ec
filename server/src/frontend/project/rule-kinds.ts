import { getOrCreate } from '../../base/collections';
import type { Binding, ResolvedRule } from '../../engine/grammar/morphology/resolved-rule';
import { oncePerTable } from './braces';

/**
 * Rules that agree alike: they have the same labels and braces, and their words have forms with the same values.
 * A lexicon of thousands of lemmas has few kinds, so a check on values looks at each kind once.
 */
export interface RuleKind {
  rules: number[];
  /** Of the first of `rules`. Undefined if its braces have an error. */
  resolved: ResolvedRule | undefined;
  /** What its words' forms leave possible. */
  bindings: Binding[];
}

/** The kinds of a table's rules. */
export const ruleKindsOf = oncePerTable((table, morphology): RuleKind[] => {
  const numbers = new Map<object | undefined, number>();
  const numberOf = (object: object | undefined) => getOrCreate(numbers, object, () => numbers.size);
  const kinds = new Map<string, RuleKind>();
  for (let rule = 0; rule < table.size; rule++) {
    const agreement = table.agreement(rule);
    let key = `${table.rootSymbol(rule)} ${numberOf(agreement)}`;
    for (const { paradigm, side, position } of (agreement && morphology.resolveBraces(agreement))?.words ??
      [])
      key += ` ${numberOf(paradigm.cellsOf(table.wordAt(rule, side, position)))}`;
    if (agreement) key += ` ${table.shape(rule)} ${table.variables(rule).join(' ')}`;
    const kind = getOrCreate(kinds, key, () => {
      const resolved = morphology.resolve({ table, rule });
      return { rules: [], resolved, bindings: resolved ? morphology.bindings(resolved) : [] };
    });
    kind.rules.push(rule);
  }
  return [...kinds.values()];
});
