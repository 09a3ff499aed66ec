import { createHash } from 'node:crypto';
import { FloatList } from '../base/growable';
import { limits } from '../base/limits';
import type { Input } from '../engine/input/input';
import type { SentencePair } from './extract/pair';
import type { DevSet } from './tune/tuner';

/** Fewer sentences say too little about a dozen weights, and a small corpus cannot spare them. */
const fewestSentences = 20;
const mostSentences = 1_000;
const heldBackShare = 0.1;
/** With fewer different source sentences than this, none is held back. */
export const leastForHoldingBack = fewestSentences / heldBackShare;

const keyOf = ({ words }: Input) => words.join(' ').toLowerCase();

/**
 * Chooses the pairs to tune on, at random but by their source sentence: so all pairs with that source are held back
 * together, wherever they are in the corpus, and their targets are its references.
 */
export class HeldBack {
  private readonly ranks = new FloatList();
  private highestRank = -1;
  private readonly sentences = new Map<string, { input: Input; references: string[][] }>();
  pairs = 0;

  constructor(private readonly seed: number) {}

  /** Call `consider` for each pair of the corpus, then `choose`, and then `add` for each pair that it `holds`. */
  consider({ source }: SentencePair): void {
    const rank = this.rankOf(source);
    if (rank < Infinity) this.ranks.push(rank);
  }

  choose(): void {
    const distinct = this.ranks
      .view()
      .sort()
      .filter((rank, at, all) => rank !== all[at - 1]);
    const count = Math.min(mostSentences, Math.floor(heldBackShare * distinct.length));
    if (count >= fewestSentences) this.highestRank = distinct[count - 1];
  }

  holds({ source }: SentencePair): boolean {
    return this.highestRank >= 0 && this.rankOf(source) <= this.highestRank;
  }

  add({ source, target }: SentencePair): void {
    const sentence = this.sentences.get(keyOf(source)) ?? { input: source, references: [] };
    sentence.references.push(target.words);
    this.sentences.set(keyOf(source), sentence);
    this.pairs++;
  }

  get devSet(): DevSet {
    const sentences = [...this.sentences.values()];
    return {
      inputs: sentences.map(({ input }) => input),
      references: sentences.map(({ references }) => references),
    };
  }

  /** A long sentence is never chosen: it is slow to translate, and synthesis does not take it. */
  private rankOf(source: Input): number {
    if (source.words.length > limits.synthesisWords) return Infinity;
    return createHash('sha256')
      .update(`${this.seed} ${keyOf(source)}`)
      .digest()
      .readUIntBE(0, 6);
  }
}
