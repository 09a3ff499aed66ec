import { bleuMeasure, brevityPenalty, defaultBleuOrder, precisionsOf } from './bleu';
import { corpusScore, sumRows, type References } from './measure';
import type { Words } from './ngrams';
import { nistMeasure } from './nist';
import { bootstrapInterval, signTest, type Resampling, type SignTest } from './significance';
import { wordErrorMeasure } from './word-error';

export interface Scores {
  bleu: number;
  nist: number;
  mwer: number;
  intervals: Record<'bleu' | 'nist' | 'mwer', [low: number, high: number]>;
  order: number;
  precisions: number[];
  brevityPenalty: number;
  outputLength: number;
  referenceLength: number;
  sentences: number;
  against?: SignTest & { bleu: number };
}

/** Every measure of at least one sentence. `against` is a baseline's output. */
export function scoresOf(
  outputs: readonly Words[],
  references: References,
  options: Resampling & { order?: number; against?: readonly Words[] } = {},
): Scores {
  const { order = defaultBleuOrder, against } = options;
  const bleu = bleuMeasure(outputs, references, order);
  const nist = nistMeasure(outputs, references);
  const mwer = wordErrorMeasure(outputs, references);
  const baseline = against && bleuMeasure(against, references, order);
  const counts = sumRows(bleu.rows);
  return {
    bleu: corpusScore(bleu),
    nist: corpusScore(nist),
    mwer: corpusScore(mwer),
    intervals: {
      bleu: bootstrapInterval(bleu, options),
      nist: bootstrapInterval(nist, options),
      mwer: bootstrapInterval(mwer, options),
    },
    order,
    precisions: precisionsOf(counts),
    brevityPenalty: brevityPenalty(counts),
    outputLength: counts[0],
    referenceLength: counts[1],
    sentences: outputs.length,
    against: baseline && { bleu: corpusScore(baseline), ...signTest(bleu, baseline) },
  };
}
