import { getOrCreate, sum } from '../../base/collections';
import { escapeWord, type Escapes } from '../grammar/escapes';
import { Vocabulary } from '../grammar/vocabulary';
import { sentenceEnd, sentenceStart } from './markers';
import { Field, findNode, floatsOf, lengthOf, type ModelData } from '../grammar/model-data';

export interface WordScore {
  word: string;
  log10: number;
  /** The length of the n-gram that was found for it; 0 for a word that the model does not know. */
  length: number;
}

const vocabularies = new WeakMap<ModelData, Vocabulary>();

/** Scores words by a backoff n-gram model. The searches use `Joiner`, which scores phrases incrementally. */
export class LanguageModel {
  private readonly vocabulary: Vocabulary;
  readonly start: number;
  readonly end: number;

  /** `escapes`: the ways in which the model's training text may have been escaped. Words are looked up in those first. */
  static of(data: ModelData, escapes: readonly Escapes[] = []): LanguageModel {
    return new LanguageModel(data, escapes);
  }

  private constructor(
    readonly data: ModelData,
    private readonly escapes: readonly Escapes[],
  ) {
    this.vocabulary = getOrCreate(vocabularies, data, () => new Vocabulary(data.words));
    this.start = this.numberOf(sentenceStart);
    this.end = this.numberOf(sentenceEnd);
  }

  numberOf(word: string): number {
    for (const escapes of word === sentenceStart || word === sentenceEnd ? [] : this.escapes) {
      const escaped = this.vocabulary.find(escapeWord(word, escapes));
      if (escaped >= 0) return escaped;
    }
    const number = this.vocabulary.find(word);
    return number < 0 ? this.data.unknown : number;
  }

  /** Each word of a sentence, and then its end, given the words before. */
  scoreWords(words: readonly string[]): WordScore[] {
    return this.scoreAfter(this.start + 1, [...words, sentenceEnd]);
  }

  /** The sum over the runs of words between a target's variables, each without any words before it. */
  scoreRuns(target: readonly (string | number)[]): { log10: number; unknown: number } {
    const runs: string[][] = [[]];
    for (const item of target) {
      if (typeof item === 'string') runs[runs.length - 1].push(item);
      else runs.push([]);
    }
    const scores = runs.flatMap((run) =>
      run[0] === sentenceStart ? this.scoreAfter(this.start + 1, run.slice(1)) : this.scoreAfter(0, run),
    );
    return {
      log10: sum(scores, ({ log10 }) => log10),
      unknown: scores.filter(({ length }) => length === 0).length,
    };
  }

  /** `history` is a node of the model. */
  private scoreAfter(history: number, words: readonly string[]): WordScore[] {
    const { slots, nodes, unknown } = this.data;
    const floats = floatsOf(nodes);
    return words.map((word) => {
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
