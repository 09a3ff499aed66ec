import type { LanguageModel } from './language-model';
import { findNode, mostOrder } from '../grammar/model-data';

/** Its left words are all its words, so what comes after it still sees what came before. */
export const Transparent = 0;
/** More words follow its left words, and their probabilities are final but for a backoff. */
export const Opaque = 1;
/** It stands for several phrases that begin and end alike, so more of its words may yet change. */
export const Unrevealed = 2;

const cacheBits = 15;

/** Words that have been scored on their own: all that their neighbours need to know of them. */
export interface Phrase {
  /** The node of its first words whose probabilities depend on what comes before. */
  left: number;
  /** The state after its last word. */
  right: number;
  kind: number;
}

/** Scores words and phrases laid side by side (Heafield et al. 2011). The result is itself a `Phrase`. */
export class Joiner implements Phrase {
  left = 0;
  right = 0;
  kind = Transparent;
  /** log10: that of the words added, and the change that their new neighbours make to the phrases' own. */
  score = 0;
  readonly links: Int32Array;
  private readonly slots: Int32Array;
  private readonly scores: Float32Array;
  /** An entry is: the state, the left words with their kind, the state after them, the change of score. */
  private readonly cache = new Int32Array(4 << cacheBits);
  private readonly cachedScores = new Float32Array(this.cache.buffer);
  private readonly leftWords = new Int32Array(mostOrder);

  constructor(readonly model: LanguageModel) {
    this.slots = model.data.slots;
    this.links = model.data.links;
    this.scores = model.data.scores;
  }

  lengthOf(node: number): number {
    return (this.links[4 * node + 3] >> 1) & 31;
  }

  /** With `Opaque`, only the score is worked out, which is quicker. */
  begin(kind: number): void {
    this.left = this.right = this.score = 0;
    this.kind = kind;
  }

  beginSentence(): void {
    const at = 4 * (this.model.start + 1);
    this.begin(Opaque);
    this.right = this.links[at + 2];
    this.score = this.scores[at + 2] - this.scores[at];
  }

  addWord(word: number): void {
    const { slots, links, scores } = this;
    if (this.kind === Transparent) {
      const longer = findNode(slots, this.left, word);
      if (links[4 * longer + 3] & 1) this.left = longer;
      else this.kind = Opaque;
    }
    let { right, score } = this;
    let node: number;
    for (; (node = findNode(slots, right, word)) === 0; right = links[4 * right + 1])
      score += scores[4 * right + 1];
    this.score = score + scores[4 * node + 2];
    this.right = links[4 * node + 2];
  }

  addPhrase({ left, right, kind }: Phrase): void {
    const isFirst = this.kind === Transparent && this.left === 0;
    if (this.right === 0 && (isFirst || this.kind !== Transparent)) {
      if (isFirst) {
        this.left = left;
        this.kind = kind;
      }
      this.right = right;
      return;
    }
    if (this.kind === Transparent) this.rescore(left, kind);
    else this.rescoreFromCache(left, kind);
    if (kind === Transparent) return;
    this.kind = Opaque;
    this.right = right;
  }

  /** A search joins the same few boundaries over and over. */
  private rescoreFromCache(left: number, kind: number): void {
    const { cache, cachedScores, right, score } = this;
    const key = 4 * left + kind;
    const at = (Math.imul(Math.imul(right, 0x9e3779b1) ^ key, 0x85ebca6b) >>> (32 - cacheBits)) << 2;
    if (cache[at] !== right || cache[at + 1] !== key) {
      this.score = 0;
      this.rescore(left, kind);
      cache[at] = right;
      cache[at + 1] = key;
      cache[at + 2] = this.right;
      cachedScores[at + 3] = this.score;
    }
    this.right = cache[at + 2];
    this.score = score + cachedScores[at + 3];
  }

  /** Scores a phrase's left words again, now that they follow something. */
  private rescore(left: number, kind: number): void {
    const { links, scores, leftWords } = this;
    const length = this.lengthOf(left);
    for (let node = left, at = length - 1; at >= 0; node = links[4 * node], at--)
      leftWords[at] = links[4 * node + 3] >> 6;
    for (let at = 0; at < length; at++) this.addWord(leftWords[at]);
    this.score -= scores[4 * left + 3];
    if (kind !== Opaque) return;
    // The next word is known not to extend these longer histories, so it pays their backoffs.
    for (let history = this.right; this.lengthOf(history) > length; history = links[4 * history + 1])
      this.score += scores[4 * history + 1];
  }
}
