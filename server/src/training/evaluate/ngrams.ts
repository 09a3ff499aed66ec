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

  /** Sets each count to the larger of the two tries' counts. It may share nodes with `other` afterwards. */
  mergeByMax(other: Ngram): this {
    this.count = Math.max(this.count, other.count);
    for (const [word, ngram] of other.longer)
      this.longer.set(word, this.longer.get(word)?.mergeByMax(ngram) ?? ngram);
    return this;
  }
}

/** The n-grams of one sentence's references, with BLEU's clipped counts: the most in any one reference. */
export class ReferenceNgrams {
  private readonly root: Ngram;

  constructor(references: readonly Words[], order: number) {
    this.root = references.reduce(
      (all, words) => all.mergeByMax(new Ngram().addAll(words, order)),
      new Ngram(),
    );
  }

  /** Visits each matching n-gram of the output. Matches use up the counts, which are restored at the end. */
  forEachMatch(output: Words, visit: (start: number, length: number) => void): void {
    const visited: Ngram[] = [];
    for (let start = 0; start < output.length; start++) {
      let ngram = this.root.longer.get(output[start]);
      for (let length = 1; ngram; ngram = ngram.longer.get(output[start + length++])) {
        visited.push(ngram);
        if (ngram.count-- > 0) visit(start, length);
      }
    }
    for (const ngram of visited) ngram.count++;
  }
}
