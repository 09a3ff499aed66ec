import { FloatList, IntList, sharedIfLarge } from '../base/growable';
import { findNode, slotOf, type ModelData } from '../grammar/model-data';

export const [sentenceStart, sentenceEnd, unknownWord] = ['<s>', '</s>', '<unk>'];
/** What KenLM gives a word that is not there, if the model has no `<unk>`. */
export const missingUnknownScore = -100;

/** Takes a model's words, and then its longer n-grams in order of length. */
export class ModelBuilder {
  private readonly prefixes = new IntList();
  private readonly suffixes = new IntList();
  private readonly lastWords = new IntList();
  private readonly lengths = new IntList();
  private readonly probabilities = new FloatList();
  private readonly backoffs = new FloatList();
  private slots: Int32Array = new Int32Array(4);

  /** `expected` is only a hint. */
  constructor(private readonly expected: number) {
    this.addNode(0, 0, 0, 0, 0, 0);
  }

  private addNode(
    prefix: number,
    suffix: number,
    word: number,
    length: number,
    probability: number,
    backoff: number,
  ): number {
    this.prefixes.push(prefix);
    this.suffixes.push(suffix);
    this.lastWords.push(word);
    this.lengths.push(length);
    this.probabilities.push(probability);
    this.backoffs.push(backoff);
    return this.lengths.length - 1;
  }

  addWord(probability: number, backoff: number): void {
    this.addNode(0, 0, this.lengths.length - 1, 1, probability, backoff);
  }

  /** False if the n-gram is there already. */
  addNgram(words: Int32Array, length: number, probability: number, backoff: number): boolean {
    let prefix = 0;
    for (let at = 0; at < length - 1; at++) prefix = this.nodeFor(prefix, words[at]);
    if (findNode(this.slots, prefix, words[length - 1]) !== 0) return false;
    const node = this.nodeFor(prefix, words[length - 1]);
    this.probabilities.values[node] = probability;
    this.backoffs.values[node] = backoff;
    return true;
  }

  /** A pruned model may lack the n-gram, which then gets the probability that backing off would give. */
  private nodeFor(prefix: number, word: number): number {
    const found = findNode(this.slots, prefix, word);
    if (found !== 0) return found;
    const suffix = this.nodeFor(this.suffixes.values[prefix], word);
    const probability = this.backoffs.values[prefix] + this.probabilities.values[suffix];
    const node = this.addNode(prefix, suffix, word, this.lengths.values[prefix] + 1, probability, 0);
    if (node * 5.4 >= this.slots.length) this.rehash(Math.max(2 * node, Math.min(this.expected, 64 * node)));
    else this.insert(node);
    return node;
  }

  private rehash(nodes: number): void {
    this.slots = sharedIfLarge(Int32Array, 4 * 2 ** Math.ceil(Math.log2(nodes * 1.4)));
    for (let node = 1; node < this.lengths.length; node++)
      if (this.prefixes.values[node] !== 0) this.insert(node);
  }

  private insert(node: number): void {
    const { slots } = this;
    const [prefix, word] = [this.prefixes.values[node], this.lastWords.values[node]];
    let at = slotOf(prefix, word, slots);
    while (slots[at] !== 0) at = (at + 4) % slots.length;
    slots[at] = prefix;
    slots[at + 1] = word;
    slots[at + 2] = node;
  }

  /**
   * Works out the smallest states (Heafield et al. 2011). A history that no n-gram extends is cut short at once, and
   * its backoff, which the next word is sure to pay, is counted now. A node's prefix and suffix come before it.
   */
  finish(path: string, order: number, words: string[]): ModelData {
    const count = this.lengths.length;
    const [prefixes, suffixes, lastWords, lengths] = [
      this.prefixes,
      this.suffixes,
      this.lastWords,
      this.lengths,
    ].map((list) => list.values);
    const links = sharedIfLarge(Int32Array, 4 * count);
    const scores = sharedIfLarge(Float32Array, 4 * count);
    const extendsRight = new Uint8Array(count);
    for (let node = 1; node < count; node++) {
      extendsRight[prefixes[node]] = 1;
      links[4 * suffixes[node] + 3] = 1;
    }
    const end = words.indexOf(sentenceEnd);
    for (let node = 1; node < count; node++) {
      const backoffOf = (history: number) =>
        lengths[history] === order || lastWords[history] === end ? 0 : this.backoffs.values[history];
      let score = this.probabilities.values[node];
      let state = node;
      for (; !extendsRight[state]; state = suffixes[state]) score += backoffOf(state);
      const at = 4 * node;
      links[at] = prefixes[node];
      links[at + 1] = suffixes[node];
      links[at + 2] = state;
      links[at + 3] |= (lastWords[node] << 6) | (lengths[node] << 1);
      scores[at] = this.probabilities.values[node];
      scores[at + 1] = backoffOf(node);
      scores[at + 2] = score;
      scores[at + 3] = scores[4 * prefixes[node] + 3] + scores[at + 2];
    }
    links[3] = 0;
    return { path, order, words, unknown: words.indexOf(unknownWord), slots: this.slots, links, scores };
  }
}
