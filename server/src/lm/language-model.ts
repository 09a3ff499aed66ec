import { getOrCreate } from '../base/collections';
import { Vocabulary } from '../grammar/vocabulary';
import { sentenceEnd, sentenceStart } from './markers';
import { Field, findNode, floatsOf, lengthOf, type ModelData } from '../grammar/model-data';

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
    const { slots, nodes, unknown } = this.data;
    const floats = floatsOf(nodes);
    let history = this.start + 1;
    return [...words, sentenceEnd].map((word) => {
      const number = this.numberOf(word);
      let log10 = 0;
      let node: number;
      while ((node = findNode(slots, nodes, history, number)) === 0) {
        log10 += floats[Field.Size * history + Field.Backoff];
        history = nodes[Field.Size * history + Field.Suffix];
      }
      history = node;
      return {
        word,
        log10: log10 + floats[Field.Size * node + Field.Probability],
        length: number === unknown ? 0 : lengthOf(nodes, node),
      };
    });
  }
}
