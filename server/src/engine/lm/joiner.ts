import type { LanguageModel } from './language-model';
import { Field, findNode, floatsOf, lastWordOf, lengthOf, mostOrder } from '../grammar/model-data';

// A phrase's left words are its first words, whose probabilities still depend on what comes before it. A "node" here is
// an n-gram of the model (see `ModelData`), and 0 is the empty one. A phrase is of one of three kinds:

/** All the phrase's words are left words, so the word after it also depends on what comes before it. */
export const Transparent = 0;
/** More words follow the left words, and their probabilities are final but for a backoff (KenLM's `full`). */
export const Opaque = 1;
/** The phrase stands for several that begin and end alike, and only the left words that they share are known. */
export const Unrevealed = 2;

/** A phrase's `left` and `kind` in one integer, which is never negative: all that the words before it can affect. */
export type LeftState = number;

export function leftState(left: number, kind: number): LeftState {
  return 4 * left + kind;
}

export function leftOfState(state: LeftState): number {
  return state >> 2;
}

export function kindOfState(state: LeftState): number {
  return state & 3;
}

const cacheBits = 15;

/** The fields of an entry in the cache of joins. The first two are its key. */
const enum Cached {
  RightBefore,
  LeftState,
  RightAfter,
  /** A float. */
  ScoreChange,
  Size,
}

/** Words that have been scored on their own: all that their neighbours need to know of them. */
export interface Phrase {
  /** The node of its left words. */
  left: number;
  /** The model's state after its last word: the node of the history that the next word depends on. */
  right: number;
  /** `Transparent`, `Opaque` or `Unrevealed`. */
  kind: number;
}

/** Scores words and phrases laid side by side (Heafield et al. 2011). The result is itself a `Phrase`. */
export class Joiner implements Phrase {
  left = 0;
  right = 0;
  kind = Transparent;
  /** In log10: the probability of the words added, plus the change in the added phrases' own from their new context. */
  score = 0;
  readonly nodes: Int32Array;
  private readonly slots: Int32Array;
  private readonly floats: Float32Array;
  private readonly cache = new Int32Array(Cached.Size << cacheBits);
  private readonly cachedScores = new Float32Array(this.cache.buffer);
  private readonly leftWords = new Int32Array(mostOrder);

  constructor(readonly model: LanguageModel) {
    this.slots = model.data.slots;
    this.nodes = model.data.nodes;
    this.floats = floatsOf(this.nodes);
  }

  /** Starts an empty phrase. With `Opaque` the left words are not tracked, which is quicker if only the score is needed. */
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

  /** `addPhrase` with the fields given apart, so that hot loops need not allocate. */
  add(left: number, right: number, kind: number): void {
    if (this.kind !== Transparent) {
      if (this.right === 0) {
        this.right = right;
        return;
      }
      const at = this.cachedJoin(this.right, left, kind);
      this.score += this.cachedScores[at + Cached.ScoreChange];
      this.right = kind === Transparent ? this.cache[at + Cached.RightAfter] : right;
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
    return state === 0 ? 0 : this.cachedScores[this.cachedJoin(state, left, kind) + Cached.ScoreChange];
  }

  /** A search joins the same few boundaries over and over. Returns the offset of the join's entry in the cache. */
  private cachedJoin(state: number, left: number, kind: number): number {
    const key = leftState(left, kind);
    const at = (Math.imul(Math.imul(state, 0x9e3779b1) ^ key, 0x85ebca6b) >>> (32 - cacheBits)) * Cached.Size;
    if (this.cache[at + Cached.RightBefore] !== state || this.cache[at + Cached.LeftState] !== key)
      this.cacheJoin(at, state, left, kind);
    return at;
  }

  private cacheJoin(at: number, state: number, left: number, kind: number): void {
    const { cache, right, score, kind: ownKind } = this;
    this.kind = Opaque;
    this.right = state;
    this.score = 0;
    this.rescore(left, kind);
    cache[at + Cached.RightBefore] = state;
    cache[at + Cached.LeftState] = leftState(left, kind);
    cache[at + Cached.RightAfter] = this.right;
    this.cachedScores[at + Cached.ScoreChange] = this.score;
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
