import type { LanguageModel } from './language-model';
import { Field, findNode, floatsOf, lastWordOf, lengthOf, mostOrder } from '../grammar/model-data';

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
  readonly nodes: Int32Array;
  private readonly slots: Int32Array;
  private readonly floats: Float32Array;
  /** An entry is: the state, the left words with their kind, the state after them, the change of score. */
  private readonly cache = new Int32Array(4 << cacheBits);
  private readonly cachedScores = new Float32Array(this.cache.buffer);
  private readonly leftWords = new Int32Array(mostOrder);

  constructor(readonly model: LanguageModel) {
    this.slots = model.data.slots;
    this.nodes = model.data.nodes;
    this.floats = floatsOf(this.nodes);
  }

  /** With `Opaque`, only the score is worked out, which is quicker. */
  begin(kind: number): void {
    this.left = this.right = this.score = 0;
    this.kind = kind;
  }

  beginSentence(): void {
    const at = Field.Size * (this.model.start + 1);
    this.begin(Opaque);
    this.right = this.nodes[at + Field.State];
    this.score = this.floats[at + Field.Score] - this.floats[at + Field.Probability];
  }

  addWord(word: number): void {
    const { slots, nodes, floats } = this;
    let { right, score } = this;
    let node = findNode(slots, nodes, right, word);
    if (this.kind === Transparent) {
      const longer = this.left === right ? node : findNode(slots, nodes, this.left, word);
      if (nodes[Field.Size * longer + Field.Shape] & 1) this.left = longer;
      else this.kind = Opaque;
    }
    while (node === 0) {
      score += floats[Field.Size * right + Field.Backoff];
      right = nodes[Field.Size * right + Field.Suffix];
      node = findNode(slots, nodes, right, word);
    }
    this.score = score + floats[Field.Size * node + Field.Score];
    this.right = nodes[Field.Size * node + Field.State];
  }

  addPhrase({ left, right, kind }: Phrase): void {
    this.add(left, right, kind);
  }

  /** `addPhrase`, for a phrase that is no object. */
  add(left: number, right: number, kind: number): void {
    if (this.kind !== Transparent) {
      if (this.right === 0) {
        this.right = right;
        return;
      }
      const at = this.remembered(this.right, left, kind);
      this.score += this.cachedScores[at + 3];
      this.right = kind === Transparent ? this.cache[at + 2] : right;
    } else if (this.left === 0 && this.right === 0) {
      this.left = left;
      this.right = right;
      this.kind = kind;
    } else {
      this.rescore(left, kind);
      if (kind === Transparent) return;
      this.kind = Opaque;
      this.right = right;
    }
  }

  /** What a phrase with these left words gains by following this state. */
  gain(state: number, left: number, kind: number): number {
    return state === 0 ? 0 : this.cachedScores[this.remembered(state, left, kind) + 3];
  }

  /** A search joins the same few boundaries over and over. Returns the place of their entry in the cache. */
  private remembered(state: number, left: number, kind: number): number {
    const key = 4 * left + kind;
    const at = (Math.imul(Math.imul(state, 0x9e3779b1) ^ key, 0x85ebca6b) >>> (32 - cacheBits)) << 2;
    if (this.cache[at] !== state || this.cache[at + 1] !== key) this.remember(at, state, left, kind);
    return at;
  }

  private remember(at: number, state: number, left: number, kind: number): void {
    const { cache, right, score, kind: ownKind } = this;
    this.kind = Opaque;
    this.right = state;
    this.score = 0;
    this.rescore(left, kind);
    cache[at] = state;
    cache[at + 1] = 4 * left + kind;
    cache[at + 2] = this.right;
    this.cachedScores[at + 3] = this.score;
    this.kind = ownKind;
    this.right = right;
    this.score = score;
  }

  /** Scores a phrase's left words again, now that they follow something. */
  private rescore(left: number, kind: number): void {
    const { nodes, floats, leftWords } = this;
    const length = lengthOf(nodes, left);
    for (let node = left, at = length - 1; at >= 0; node = nodes[Field.Size * node + Field.Prefix], at--)
      leftWords[at] = lastWordOf(nodes, node);
    for (let at = 0; at < length; at++) this.addWord(leftWords[at]);
    this.score -= floats[Field.Size * left + Field.ScoreSoFar];
    if (kind !== Opaque) return;
    // The next word is known not to extend these longer histories, so it pays their backoffs.
    for (let history = this.right; lengthOf(nodes, history) > length;) {
      this.score += floats[Field.Size * history + Field.Backoff];
      history = nodes[Field.Size * history + Field.Suffix];
    }
  }
}
