import { getOrCreate } from '../../base/collections';
import type { Link } from '../../engine/grammar/rule';

/** Stands for no word, as the partner of one that is unaligned. */
export const noWord = '';

/** Replaces a probability of 0, as when a rule leaves a word unaligned that the corpus always aligns. */
const leastProbability = 1e-7;

export class WordCounts {
  total = 0;
  unaligned = 0;
  /** For a source word, how often it is linked to each target word. */
  partners: Map<WordCounts, number> | undefined;
  /** For a source word, the target word that it is linked to most often. It may be `noWord`. */
  likeliest = noWord;
  likeliestCount = 0;
}

const unseen = new WordCounts();

/** How often each word is linked to each other, and the lexical weights of Koehn, Och and Marcu 2003, section 4.4. */
export class WordTable {
  private readonly sides = [new Map<string, WordCounts>(), new Map<string, WordCounts>()];

  add(source: string, target: string, count: number): void {
    const [from, to] = [source, target].map((text, side) =>
      getOrCreate(this.sides[side], text, () => new WordCounts()),
    );
    (from.partners ??= new Map()).set(to, count);
    if (count > from.likeliestCount) [from.likeliest, from.likeliestCount] = [target, count];
    from.total += count;
    to.total += count;
    if (target === noWord) from.unaligned = count;
    if (source === noWord) to.unaligned = count;
  }

  *likeliestTranslations(): Iterable<[source: string, target: string]> {
    for (const [source, { likeliest }] of this.sides[0]) if (source !== noWord) yield [source, likeliest];
  }

  /** The words of a side that an extractor printed. */
  wordsOf(text: string, side: 0 | 1): WordCounts[] {
    return wordsOfSide(text).map((word) => this.sides[side].get(word) ?? unseen);
  }

  /** ln lex(the words of this side | those of the other). */
  logWeight(sides: [WordCounts[], WordCounts[]], links: readonly Link[], side: 0 | 1): number {
    const nothing = this.sides[1 - side].get(noWord) ?? unseen;
    let log = 0;
    for (let at = 0; at < sides[side].length; at++) {
      let [total, partners] = [0, 0];
      for (const link of links) {
        if (link[side] !== at) continue;
        const [from, to] = [sides[0][link[0]] ?? unseen, sides[1][link[1]] ?? unseen];
        total += (from.partners?.get(to) ?? 0) / (side === 0 ? to : from).total;
        partners++;
      }
      const probability = partners > 0 ? total / partners : sides[side][at].unaligned / nothing.total;
      log += Math.log(probability || leastProbability);
    }
    return log;
  }
}

const [space, open, close, quote, backslash, letterX] = [...' ()"\\x'].map((text) => text.charCodeAt(0));

export const hasVariable = (source: string) => /[ (]x1:/.test(source);

/** The words of a printed rule side, unquoted, without its labels and variables. */
export function wordsOfSide(side: string): string[] {
  const words: string[] = [];
  for (let start = 0, end = 0; start < side.length; start = ++end) {
    for (let isQuoted = false; end < side.length; end++) {
      const code = side.charCodeAt(end);
      if (code === quote) isQuoted = !isQuoted;
      else if (isQuoted) end += Number(code === backslash);
      else if (code === space || code === open || code === close) break;
    }
    if (end === start || side.charCodeAt(end) === open) continue;
    const [first, item] = [side.charCodeAt(start), side.slice(start, end)];
    if (item === '::=' || item === '->') words.length = 0;
    else if (first === quote) words.push(item.slice(1, -1).replace(/\\([^])/g, '$1'));
    else if (first !== letterX || !/^x\d+(:|$)/.test(item)) words.push(item);
  }
  return words;
}
