import { getOrCreate } from '../../base/collections';
import type { Grammar } from './grammar';
import type { RuleTable } from './rule-table';
import { kindOf, symbolOf, Word } from './tokens';

const flagsByTable = new WeakMap<RuleTable, Uint8Array>();

/** By symbol, 1 if some rule has it as a word of its source side. */
function sourceWordFlags(table: RuleTable): Uint8Array {
  return getOrCreate(flagsByTable, table, () => {
    const { tokens, tokenStarts, targetStarts, symbols } = table.data;
    const flags = new Uint8Array(symbols.length);
    for (let rule = 0; rule < table.size; rule++) {
      for (let at = tokenStarts[rule]; at < targetStarts[rule]; at++)
        if (kindOf(tokens[at]) === Word) flags[symbolOf(tokens[at])] = 1;
    }
    return flags;
  });
}

export function sourceWordsOf(table: RuleTable): string[] {
  const flags = sourceWordFlags(table);
  return table.data.symbols.filter((_, symbol) => flags[symbol] === 1);
}

export function isSourceWord({ tables }: Grammar, word: string): boolean {
  return tables.some((table) => sourceWordFlags(table)[table.vocabulary.find(word)] === 1);
}
