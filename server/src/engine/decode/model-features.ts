import { addTo } from '../../base/collections';
import type { LanguageModel, WordScore } from '../lm/language-model';
import type { Scorer } from './scorer';
import type { Translation } from './translation';

/** The language model's part in a score. */
export class ModelFeatures {
  /** What one unit of log10 adds to a score. */
  readonly weight: number;
  /** What each word that the model lacks adds to a score. */
  readonly unknownWeight: number;

  constructor(
    readonly model: LanguageModel,
    private readonly scorer: Scorer,
  ) {
    const { name, scale, unknown } = scorer.added.lm;
    this.weight = scorer.weightOf(name) * scale;
    this.unknownWeight = scorer.weightOf(unknown);
  }

  measure(text: string): { words: WordScore[]; log10: number; unknown: number; score: number } {
    const words = this.model.scoreWords(text === '' ? [] : text.split(' '));
    const log10 = words.reduce((sum, word) => sum + word.log10, 0);
    const unknown = words.filter(({ length }) => length === 0).length;
    return { words, log10, unknown, score: this.weight * log10 + this.unknownWeight * unknown };
  }

  scoreOf(text: string): number {
    return this.measure(text).score;
  }

  addTo(translation: Translation): void {
    const { lm } = this.scorer.added;
    const { words, log10, unknown, score } = this.measure(translation.text);
    addTo(translation.features, lm.name, lm.scale * log10);
    if (lm.unknown !== undefined && unknown > 0) addTo(translation.features, lm.unknown, unknown);
    translation.score += score;
    translation.wordCosts = words.map(({ word, log10, length }) => ({
      word,
      cost: -lm.scale * log10,
      length,
    }));
  }
}
