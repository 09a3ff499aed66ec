import { getOrCreate } from '../base/collections';
import { Vocabulary } from '../grammar/vocabulary';
import { sentenceEnd, sentenceStart } from './model-builder';
import { findNode, type ModelData } from '../grammar/model-data';

export interface WordScore {
  word: string;
  log10: number;
  /** The length of the n-gram that was found for it; 0 for a word that the model does not know. */
  length: number;
}

const models = new WeakMap<ModelData, LanguageModel>();

/** Reads a `ModelData`. */
export class LanguageModel {
  private readonly vocabulary: Vocabulary;
  readonly start: number;
  readonly end: number;

  static of(data: ModelData): LanguageModel {
    return getOrCreate(models, data, () => new LanguageModel(data));
  }

  private constructor(readonly data: ModelData) {
    this.vocabulary = new Vocabulary(data.words);
    this.start = this.numberOf(sentenceStart);
    this.end = this.numberOf(sentenceEnd);
  }

  numberOf(word: string): number {
    const number = this.vocabulary.find(word);
    return number < 0 ? this.data.unknown : number;
  }

  /** Each word of a sentence, and then its end, given the words before. */
  scoreWords(words: readonly string[]): WordScore[] {
    const { slots, links, scores, unknown } = this.data;
    let history = this.start + 1;
    return [...words, sentenceEnd].map((word) => {
      const number = this.numberOf(word);
      let log10 = 0;
      let node: number;
      for (; (node = findNode(slots, history, number)) === 0; history = links[4 * history + 1])
        log10 += scores[4 * history + 1];
      history = node;
      return {
        word,
        log10: log10 + scores[4 * node],
        length: number === unknown ? 0 : (links[4 * node + 3] >> 1) & 31,
      };
    });
  }
}
