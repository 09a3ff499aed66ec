import type { Pruning } from '../extract/estimate';
import { defaultSettings, type MethodName } from '../extract/methods';

/** What `xrs train` does unless told otherwise. All of it was chosen on development data. */
export interface Recipe extends Pruning {
  settings: typeof defaultSettings;
  /** Where tuning starts. */
  weights: Record<string, number>;
}

export const trainedOrder = 5;

const settings = { ...defaultSettings, examples: true };
const weights = {
  logprob: 0.1,
  logforward: 0.3,
  logbackward: 0.2,
  lexforward: 0.1,
  lexbackward: 0.2,
  once: -0.3,
  lm: 0.6,
  words: 1,
};

export const recipes: Record<MethodName, Recipe> = {
  ghkm: { settings: { ...settings, binarize: 'right' }, top: 30, weights },
  tat: { settings: { ...settings, binarize: 'right', phrases: true }, top: 30, weights },
  hiero: { settings, top: 30, minSeen: 2, weights },
  tables: { settings: { ...settings, phrases: true }, weights },
};
