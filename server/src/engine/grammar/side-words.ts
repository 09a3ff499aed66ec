import { getOrCreate } from '../../base/collections';
import type { Grammar } from './grammar';
import type { OpenClass, Side } from './rule';
import type { RuleTable } from './rule-table';
import { kindOf, symbolOf, Word } from './tokens';
import { isPlainWord, openClassSymbol } from './word-symbols';

const flagsBySide = {
  source: new WeakMap<RuleTable, Uint8Array>(),
  target: new WeakMap<RuleTable, Uint8Array>(),
};

/** By symbol, 1 if some rule has it as a word of this side. */
function wordFlags(table: RuleTable, side: Side): Uint8Array {
  return getOrCreate(flagsBySide[side], table, () => {
    const { tokens, tokenStarts, targetStarts, symbols } = table.data;
    const flags = new Uint8Array(symbols.length);
    for (let rule = 0; rule < table.size; rule++) {
      const start = side === 'source' ? tokenStarts[rule] : targetStarts[rule];
      const end = side === 'source' ? targetStarts[rule] : tokenStarts[rule + 1];
      for (let at = start; at < end; at++) if (kindOf(tokens[at]) === Word) flags[symbolOf(tokens[at])] = 1;
    }
    return flags;
  });
}

/** Stems and open classes are not among them. */
export function wordsOf(table: RuleTable, side: Side): string[] {
  const flags = wordFlags(table, side);
  return table.data.symbols.filter(
    (word, symbol) => flags[symbol] === 1 && (!table.hasAgreement || isPlainWord(word)),
  );
}

function hasSymbol({ tables }: Grammar, side: Side, symbol: string): boolean {
  return tables.some((table) => wordFlags(table, side)[table.vocabulary.find(symbol)] === 1);
}

/** Whether it is any form of a stem on this side of some rule. */
export function isFormOf(grammar: Grammar, side: Side, text: string): boolean {
  if (!grammar.morphology) return false;
  const { morphology } = grammar;
  return grammar.tables.some((table) =>
    morphology
      .analyse(text, table.paradigms()[side])
      .some(({ symbol }) => wordFlags(table, side)[table.vocabulary.find(symbol)] === 1),
  );
}

/** As some rule spells it, or as a form of a stem. */
export function isWordOf(grammar: Grammar, side: Side, word: string): boolean {
  return hasSymbol(grammar, side, word) || isFormOf(grammar, side, word);
}

export function copiesClass(grammar: Grammar, openClass: OpenClass): boolean {
  return grammar.morphology !== undefined && hasSymbol(grammar, 'source', openClassSymbol(openClass));
}

export function isSourceWord(grammar: Grammar, word: string): boolean {
  return isWordOf(grammar, 'source', word);
}
