import { UserError } from '../../base/errors';
import { IntList } from '../../base/growable';
import { limits } from '../../base/limits';
import { formatCount } from '../../base/wording';
import { hashOf } from '../grammar/model-data';
import { Vocabulary } from '../grammar/vocabulary';
import { sentenceEnd, sentenceStart, unknownWord } from './markers';

const mostNgrams = 100_000_000;

/** The node of no words. It is not 0, since that marks a free slot. */
export const emptyNgram = 1;

/**
 * The n-grams of a text with the counts that Kneser-Ney smoothing uses: how often it occurs, for an n-gram of the
 * full order or at a sentence's start, and after how many different words, for any other.
 *
 * Each n-gram is a node, which comes after its prefix and its suffix (itself without its last, or first, word).
 */
export class NgramCounts {
  readonly vocabulary = new Vocabulary();
  readonly prefixes = new IntList();
  readonly suffixes = new IntList();
  readonly lastWords = new IntList();
  readonly lengths = new IntList();
  readonly counts = new IntList();
  /** The node of `<s>`, which is never predicted and so keeps the count 0. */
  readonly start: number;
  private slots = new Int32Array(1 << 10);

  constructor(readonly order: number) {
    while (this.size <= emptyNgram) this.addNode(0, 0, 0, 0);
    [, this.start] = [unknownWord, sentenceStart, sentenceEnd].map((word) =>
      this.nodeFor(emptyNgram, this.vocabulary.intern(word)),
    );
  }

  /** One more than the last node. */
  get size(): number {
    return this.counts.length;
  }

  /** The words must not include `<s>` or `</s>`. */
  addSentence(words: readonly string[]): void {
    let node = this.start;
    for (let at = 0; at <= words.length; at++) {
      const history = this.lengths.values[node] === this.order ? this.suffixes.values[node] : node;
      node = this.nodeFor(history, this.vocabulary.intern(at < words.length ? words[at] : sentenceEnd));
      this.counts.values[node]++;
    }
    if (this.size > mostNgrams)
      throw new UserError(`The text has more than the limit of ${formatCount(mostNgrams)} distinct n-grams.`);
    if (this.vocabulary.symbols.length >= limits.symbols)
      throw new UserError(`The text reaches the limit of ${formatCount(limits.symbols)} distinct words.`);
  }

  private nodeFor(prefix: number, word: number): number {
    const found = this.slots[this.slotOf(prefix, word)];
    if (found !== 0) return found;
    const suffix = prefix === emptyNgram ? emptyNgram : this.nodeFor(this.suffixes.values[prefix], word);
    this.counts.values[suffix]++;
    const node = this.addNode(prefix, suffix, word, this.lengths.values[prefix] + 1);
    if (node * 2 < this.slots.length) this.insert(node);
    else this.grow();
    return node;
  }

  private addNode(prefix: number, suffix: number, word: number, length: number): number {
    this.prefixes.push(prefix);
    this.suffixes.push(suffix);
    this.lastWords.push(word);
    this.lengths.push(length);
    this.counts.push(0);
    return this.size - 1;
  }

  private grow(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    for (let node = emptyNgram + 1; node < this.size; node++) this.insert(node);
  }

  private insert(node: number): void {
    this.slots[this.slotOf(this.prefixes.values[node], this.lastWords.values[node])] = node;
  }

  /** The slot that holds the n-gram's node, or else the free one in which it belongs. */
  private slotOf(prefix: number, word: number): number {
    const { slots, prefixes, lastWords } = this;
    const mask = slots.length - 1;
    let at = hashOf(prefix, word) & mask;
    while (slots[at] !== 0 && (prefixes.values[slots[at]] !== prefix || lastWords.values[slots[at]] !== word))
      at = (at + 1) & mask;
    return at;
  }
}
