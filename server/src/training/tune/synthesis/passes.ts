import { neverCancelled } from '../../../base/errors';
import { Pacer } from '../../../base/pause';
import { seededRandom } from '../../../base/random';
import { corpusBleu } from '../../evaluate/bleu';
import type { SentencePair } from '../../extract/pair';
import { ArpaReader } from '../../../frontend/formats/arpa';
import { arpaLines } from '../../../frontend/formats/arpa-writer';
import { storedWeight } from '../../../frontend/formats/synthesis-model';
import type { SynthesisSettings } from '../../../engine/grammar/synthesis-data';
import { Joiner } from '../../../engine/lm/joiner';
import { smooth } from '../../../engine/lm/kneser-ney';
import { NgramCounts } from '../../../engine/lm/kneser-ney-counts';
import { LanguageModel } from '../../../engine/lm/language-model';
import { Synthesis } from '../../../engine/synthesis/search';
import type { DevSet } from '../tuner';
import { Learner } from './learner';
import { denseFeatures, modelOf, startingParameters, type Parameters } from './parameters';
import type { PhraseTable } from './phrase-table';

export interface TrainingData {
  pairs: readonly SentencePair[];
  table: PhraseTable;
  /** The language model of all the pairs' targets. */
  model: LanguageModel;
  dev: DevSet;
}

export interface PassOptions {
  /** The most passes over the pairs. */
  passes: number;
  seed: number;
  onProgress(step: string, fraction: number): void;
  onPass(pass: Pass): void;
}

export interface Pass {
  /** From 1. */
  pass: number;
  /** On the development set; null if there is none. */
  bleu: number | null;
  /** How many pairs had a tree that their options could not build. */
  unreachable: number;
}

const folds = 8;
/** This share of the pairs is shown without its source tree, so that the model also serves plain sentences. */
const plainShare = 0.15;
/** Sentence BLEU favours shorter output than corpus BLEU, so after training these are tried as additions to `words`. */
const lengthBonuses = [0.15, 0.3];

/** For each fold, a language model of the other folds: one that knew a pair's target would be trusted too much. */
function heldOutModels({ pairs, model }: TrainingData): Joiner[] {
  return Array.from({ length: Math.min(folds, pairs.length) }, (_, fold) => {
    const counts = new NgramCounts(model.data.order);
    for (const [at, { target }] of pairs.entries())
      if (at % folds !== fold || pairs.length === 1) counts.addSentence(target.words);
    const reader = new ArpaReader('');
    for (const line of arpaLines(smooth(counts))) reader.push(Buffer.from(`${line}\n`));
    return new Joiner(LanguageModel.of(reader.finish()));
  });
}

/** The parameters as their files will hold them, so that the BLEU that is reported is what a user measures. */
function asStored({ data, dense }: Parameters): Parameters {
  return { data: { ...data, weights: data.weights.map(storedWeight) }, dense: dense.map(storedWeight) };
}

/**
 * Trains pass by pass until one brings nothing on the development set, and returns the best. Without such a set it
 * makes all the passes, and returns the last.
 */
export async function learnSynthesis(
  training: TrainingData,
  settings: SynthesisSettings,
  { passes, seed, onProgress, onPass }: PassOptions,
): Promise<Pass & { parameters: Parameters }> {
  const { pairs, table, dev } = training;
  const [joiner, joiners] = [new Joiner(training.model), heldOutModels(training)];
  const parameters = startingParameters(settings);
  const learner = new Learner(table, parameters);
  const random = seededRandom(seed);
  const pacer = new Pacer();

  async function bleuWith(tried: Parameters): Promise<number> {
    const outputs: string[][] = [];
    for (const input of dev.inputs) {
      if (pacer.isDue) await pacer.pause();
      const model = input && modelOf(tried, input, table.optionsFor(input, tried.dense), joiner);
      outputs.push(
        (model && new Synthesis(model, settings).run(neverCancelled).at(0)?.hypothesis.words()) ?? [],
      );
    }
    return corpusBleu(outputs, dev.references);
  }

  const hasDevSet = dev.inputs.length > 0;
  let best: (Pass & { bleu: number; parameters: Parameters }) | undefined;
  for (let pass = 1; pass <= passes && (best?.pass ?? 0) === pass - 1; pass++) {
    const keys = pairs.map(random);
    let [done, unreachable] = [0, 0];
    for (const at of [...pairs.keys()].sort((a, b) => keys[a] - keys[b])) {
      const { source } = pairs[at];
      const input = random() < plainShare ? { words: source.words } : source;
      if (!learner.learn(pairs[at], input, joiners[at % folds])) unreachable++;
      onProgress(`learning, pass ${pass}`, (pass - 1 + ++done / pairs.length) / passes);
      if (pacer.isDue) await pacer.pause();
    }
    const stored = asStored(parameters);
    const result = { pass, bleu: await bleuWith(stored), unreachable };
    onPass(hasDevSet ? result : { ...result, bleu: null });
    if (!best || !hasDevSet || result.bleu > best.bleu) best = { ...result, parameters: stored };
  }
  if (!hasDevSet) return { ...best!, bleu: null };

  onProgress('setting the length', 1);
  const { data, dense } = best!.parameters;
  const words = denseFeatures.indexOf('words');
  for (const bonus of lengthBonuses) {
    const longer = { data, dense: dense.with(words, storedWeight(dense[words] + bonus)) };
    const bleu = await bleuWith(longer);
    if (bleu <= best!.bleu) break;
    best = { ...best!, bleu, parameters: longer };
  }
  return best!;
}
