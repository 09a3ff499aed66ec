import { bleuMeasure, bleuOf, brevityPenalty, defaultBleuOrder, precisionsOf, smoothed } from './bleu';
import { chrfMeasure } from './chrf';
import { corpusScore, sumRows, type Measure, type Sentence } from './measure';
import { nistMeasure } from './nist';
import { bootstrapInterval, signTest, type Resampling, type SignTest } from './significance';
import { wordErrorMeasure } from './word-error';

export interface Scores {
  bleu: number;
  nist: number;
  mwer: number;
  chrf: number;
  intervals: Record<'bleu' | 'nist' | 'mwer' | 'chrf', [low: number, high: number]>;
  order: number;
  precisions: number[];
  brevityPenalty: number;
  outputLength: number;
  referenceLength: number;
  sentences: number;
  against?: SignTest & { bleu: number };
}

export interface ScoreOptions extends Resampling {
  order?: number;
  /** Smooths BLEU, as sacreBLEU does. */
  smooth?: boolean;
  chrfLowercase?: boolean;
  /** A baseline's output. */
  against?: readonly Sentence[];
}

const wordsOf = (sentences: readonly Sentence[]) => sentences.map(({ words }) => words);

/** Every measure of at least one sentence. */
export function scoresOf(
  outputs: readonly Sentence[],
  references: readonly (readonly Sentence[])[],
  options: ScoreOptions = {},
): Scores {
  const { order = defaultBleuOrder, against, smooth, chrfLowercase } = options;
  const adjusted = (counts: readonly number[]) => (smooth ? smoothed(counts) : counts);
  const textsOf = (sentences: readonly Sentence[]) =>
    sentences.map(({ text }) => (chrfLowercase ? text.toLowerCase() : text));
  const referenceWords = references.map(wordsOf);
  const bleuFor = (system: readonly Sentence[]): Measure => ({
    rows: bleuMeasure(wordsOf(system), referenceWords, order).rows,
    scoreOf: (counts) => bleuOf(adjusted(counts)),
  });
  const bleu = bleuFor(outputs);
  const nist = nistMeasure(wordsOf(outputs), referenceWords);
  const mwer = wordErrorMeasure(wordsOf(outputs), referenceWords);
  const chrf = chrfMeasure(textsOf(outputs), references.map(textsOf));
  const baseline = against && bleuFor(against);
  const counts = sumRows(bleu.rows);
  return {
    bleu: corpusScore(bleu),
    nist: corpusScore(nist),
    mwer: corpusScore(mwer),
    chrf: corpusScore(chrf),
    intervals: {
      bleu: bootstrapInterval(bleu, options),
      nist: bootstrapInterval(nist, options),
      mwer: bootstrapInterval(mwer, options),
      chrf: bootstrapInterval(chrf, options),
    },
    order,
    precisions: precisionsOf(adjusted(counts)),
    brevityPenalty: brevityPenalty(counts),
    outputLength: counts[0],
    referenceLength: counts[1],
    sentences: outputs.length,
    against: baseline && { bleu: corpusScore(baseline), ...signTest(bleu, baseline) },
  };
}
