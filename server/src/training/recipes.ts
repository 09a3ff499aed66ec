import type { Pruning } from './extract/estimate';
import { defaultSettings, type MethodName } from './extract/methods';
import type { TuningOptions } from './tune/tuner';

/** The defaults of `xrs train` for one method, chosen on development data. */
export interface Recipe extends Pruning {
  settings: typeof defaultSettings;
  /** Where tuning starts. */
  weights: Record<string, number>;
  tuning?: Pick<TuningOptions, 'iterations' | 'beam'>;
}

export const trainedOrder = 5;
/** A smaller corpus gives a small grammar anyway, and needs all its rules. */
export const leastPairsToPrune = 10_000;

const settings = { ...defaultSettings, examples: true, wordPairs: true };
const weights = {
  logprob: 0.1,
  logforward: 0.4,
  logbackward: 0.3,
  lexforward: 0.1,
  lexbackward: 0.35,
  once: -0.5,
  wordpair: -0.5,
  rules: -0.1,
  variables: 0.3,
  lm: 0.7,
  words: 1.1,
};

export const recipes: Record<MethodName, Recipe> = {
  ghkm: {
    settings: { ...settings, binarize: 'right' },
    top: 30,
    prune: 8,
    weights: { ...weights, words: 1.2 },
    tuning: { iterations: 4, beam: 40 },
  },
  tat: { settings: { ...settings, binarize: 'right', height: 4, phrases: true }, top: 30, weights },
  hiero: {
    settings,
    top: 30,
    minSeen: 2,
    prune: 2.5,
    weights: { ...weights, glue: -0.8, words: 0.9 },
    tuning: { iterations: 4 },
  },
  tables: { settings: { ...settings, phrases: true, wordPairs: false }, weights },
};
