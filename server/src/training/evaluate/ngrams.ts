import { getOrCreate } from '../../base/collections';

export type Words = readonly string[];

/** An n-gram in a trie; the root is the empty one. */
export class Ngram {
  readonly longer = new Map<string, Ngram>();
  count = 0;

  /** Counts the n-grams of a sentence, up to an order. The root counts words. */
  addAll(words: Words, order: number): this {
    this.count += words.length;
    for (let start = 0; start < words.length; start++) this.addPrefixes(words.slice(start, start + order));
    return this;
  }

  private addPrefixes(words: Words): void {
    words.reduce((shorter: Ngram, word) => {
      const ngram = getOrCreate(shorter.longer, word, () => new Ngram());
      ngram.count++;
      return ngram;
    }, this);
  }

  /** Raises each count to the other trie's, whose nodes it may take over. */
  raiseTo(other: Ngram): this {
    this.count = Math.max(this.count, other.count);
    for (const [word, ngram] of other.longer)
      this.longer.set(word, this.longer.get(word)?.raiseTo(ngram) ?? ngram);
    return this;
  }
}

/** The n-grams of one sentence's references. Each matches as often as it occurs in any one of them. */
export class ReferenceNgrams {
  private readonly root: Ngram;

  constructor(references: readonly Words[], order: number) {
    this.root = references.reduce((all, words) => all.raiseTo(new Ngram().addAll(words, order)), new Ngram());
  }

  forEachMatch(output: Words, visit: (start: number, length: number) => void): void {
    const met: Ngram[] = [];
    for (let start = 0; start < output.length; start++) {
      let ngram = this.root.longer.get(output[start]);
      for (let length = 1; ngram; ngram = ngram.longer.get(output[start + length++])) {
        met.push(ngram);
        if (ngram.count-- > 0) visit(start, length);
      }
    }
    for (const ngram of met) ngram.count++;
  }
}
