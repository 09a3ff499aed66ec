import type { Grammar } from '../../engine/grammar/grammar';
import { RuleDetails } from '../../engine/grammar/rule-details';
import type { RuleTable } from '../../engine/grammar/rule-table';
import { kindOf, symbolOf, Word } from '../../engine/grammar/tokens';

/** For each source word of an example, a number for each of its target words. */
export type PairStrengths = number[][];

/** The distinct words of one side of an example, and how many rules have each. */
class SideTally {
  readonly distinct: string[];
  readonly rules: Float64Array;
  /** The words of the rule in hand, as places in `distinct`, or -1. Only the first `length` count. */
  readonly ruleWords: number[] = [];
  length = 0;
  private placeBySymbol = new Int32Array();

  constructor(words: readonly string[]) {
    this.distinct = [...new Set(words)];
    this.rules = new Float64Array(this.distinct.length);
  }

  startTable({ vocabulary, data }: RuleTable): void {
    this.placeBySymbol = new Int32Array(data.symbols.length).fill(-1);
    this.distinct.forEach((word, place) => {
      const symbol = vocabulary.find(word);
      if (symbol >= 0) this.placeBySymbol[symbol] = place;
    });
  }

  /** Reads this side of a rule, and says whether it has a word of the example. */
  addRule(tokens: ArrayLike<number>, start: number, end: number): boolean {
    let isRelevant = false;
    this.length = 0;
    for (let at = start; at < end; at++) {
      if (kindOf(tokens[at]) !== Word) continue;
      const place = (this.ruleWords[this.length++] = this.placeBySymbol[symbolOf(tokens[at])]);
      if (place < 0) continue;
      this.rules[place]++;
      isRelevant = true;
    }
    return isRelevant;
  }

  placeAt(position: number): number {
    return position < this.length ? this.ruleWords[position] : -1;
  }
}

export interface WordPairs {
  /** From 0 to 1: the rules that link two words, over the geometric mean of the rules that have each. */
  strengths: PairStrengths;
  /** For each word, whether some rule has it on that side. */
  isKnown: { source: boolean[]; target: boolean[] };
}

/** Takes in what other rules say of the same example. */
export function addWordPairs({ strengths, isKnown }: WordPairs, other: WordPairs): void {
  strengths.forEach((row, i) =>
    row.forEach((strength, j) => (row[j] = Math.max(strength, other.strengths[i][j]))),
  );
  for (const side of ['source', 'target'] as const)
    isKnown[side] = isKnown[side].map((known, at) => known || other.isKnown[side][at]);
}

/**
 * How strongly the rules pair the words of an example. In a rule without `align`, each word is shared among the other
 * side's. It takes one pass over the packed rules, which is quicker than building an index of all pairs.
 */
export function wordPairsIn(
  grammar: Grammar,
  source: readonly string[],
  target: readonly string[],
): WordPairs {
  const [from, to] = [new SideTally(source), new SideTally(target)];
  const linked = from.distinct.map(() => new Float64Array(to.distinct.length));
  const addLink = (sourcePosition: number, targetPosition: number, weight: number) => {
    const row = from.placeAt(sourcePosition);
    const column = to.placeAt(targetPosition);
    if (row >= 0 && column >= 0) linked[row][column] += weight;
  };
  const details = new RuleDetails();
  for (const table of grammar.tables) {
    from.startTable(table);
    to.startTable(table);
    const { tokens, tokenStarts, targetStarts } = table.data;
    for (let rule = 0; rule < table.size; rule++) {
      const inSource = from.addRule(tokens, tokenStarts[rule], targetStarts[rule]);
      const inTarget = to.addRule(tokens, targetStarts[rule], tokenStarts[rule + 1]);
      if (!inSource || !inTarget) continue;
      const { links } = details.read(table.data, rule);
      for (let at = 0; at < links.length; at += 2) addLink(links.values[at], links.values[at + 1], 1);
      if (links.length > 0) continue;
      const share = 1 / Math.max(from.length, to.length);
      for (let i = 0; i < from.length; i++) for (let j = 0; j < to.length; j++) addLink(i, j, share);
    }
  }
  const rows = source.map((word) => from.distinct.indexOf(word));
  const columns = target.map((word) => to.distinct.indexOf(word));
  const strengthOf = (row: number, column: number) =>
    linked[row][column] && Math.min(1, linked[row][column] / Math.sqrt(from.rules[row] * to.rules[column]));
  return {
    strengths: rows.map((row) => columns.map((column) => strengthOf(row, column))),
    isKnown: {
      source: rows.map((row) => from.rules[row] > 0),
      target: columns.map((column) => to.rules[column] > 0),
    },
  };
}
