import { UserError } from '../../base/errors';
import { IntList } from '../../base/growable';
import { limits } from '../../base/limits';
import { formatCount } from '../../base/wording';

/** The sentences of one language, end to end. Sentence `n` is `words` from `starts[n]` up to `starts[n + 1]`. */
export interface CorpusSide {
  words: Int32Array;
  starts: Int32Array;
}

class SideBuilder {
  private readonly words = new IntList();
  private readonly starts = new IntList();

  constructor() {
    this.starts.push(0);
  }

  add(words: readonly number[]): void {
    for (const word of words) this.words.push(word);
    this.starts.push(this.words.length);
  }

  view(): CorpusSide {
    return { words: this.words.view(), starts: this.starts.view() };
  }
}

/** Sentence pairs to align, with a number for each word. Case is ignored, and the two sides share the numbers. */
export class NumberedCorpus {
  pairs = 0;
  /** How many links are possible in all, which is what a sweep of a sampler costs. */
  possibleLinks = 0;
  private readonly numbers = new Map<string, number>();
  private readonly sourceSide = new SideBuilder();
  private readonly targetSide = new SideBuilder();

  /** A pair with an empty or overlong side keeps its place, and gets no links. */
  add(source: readonly string[], target: readonly string[]): void {
    const isUsable = [source, target].every(({ length }) => length > 0 && length <= limits.sentenceWords);
    this.sourceSide.add(isUsable ? source.map(this.numberOf) : []);
    this.targetSide.add(isUsable ? target.map(this.numberOf) : []);
    if (isUsable) this.possibleLinks += source.length * target.length;
    this.pairs++;
  }

  get source(): CorpusSide {
    return this.sourceSide.view();
  }

  get target(): CorpusSide {
    return this.targetSide.view();
  }

  /**
   * For each word's number, the number of its stem, counted from 1. The stem is the first `length` letters, without
   * accents. A word with a digit is its own stem, since 12000 is no form of 1200.
   */
  stems(length: number): Int32Array {
    const stems = new Map<string, number>();
    return Int32Array.from(this.numbers.keys(), (word) => {
      const stem = length === Infinity || /\d/.test(word) ? word : firstLetters(word, length);
      if (!stems.has(stem)) stems.set(stem, stems.size + 1);
      return stems.get(stem)!;
    });
  }

  private readonly numberOf = (spelling: string): number => {
    const word = spelling.toLowerCase();
    const known = this.numbers.get(word);
    if (known !== undefined) return known;
    if (this.numbers.size === limits.symbols)
      throw new UserError(`The corpus has more than ${formatCount(limits.symbols)} different words.`);
    this.numbers.set(word, this.numbers.size);
    return this.numbers.size - 1;
  };
}

function firstLetters(word: string, length: number): string {
  const plain = word
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
  return [...plain].slice(0, length).join('');
}
