import { sharedIfLarge } from '../../../base/growable';
import {
  featureBits,
  type SynthesisData,
  type SynthesisSettings,
} from '../../../engine/grammar/synthesis-data';
import type { Input } from '../../../engine/input/input';
import type { Joiner } from '../../../engine/lm/joiner';
import { ScaledModel } from '../../../engine/synthesis/scaled-model';
import { pairFeatures, type CountedOption } from './phrase-table';

/** The features that are weighed by the grammar's `weights`, and not by the model file. */
export const denseFeatures = [...pairFeatures, 'lm'];

/** All that training learns. */
export interface Parameters {
  data: SynthesisData;
  /** Those of `denseFeatures`. */
  dense: number[];
}

export function startingParameters(settings: SynthesisSettings): Parameters {
  const weights = sharedIfLarge(Float32Array, 1 << featureBits);
  return { data: { ...settings, weights }, dense: [0.5, 0.15, -0.1, -0.3, 0.8, 0, -3, 0.3] };
}

export function modelOf({ data, dense }: Parameters, input: Input, options: CountedOption[], joiner: Joiner) {
  return new ScaledModel(input, options, {
    data,
    learnedWeight: 1,
    joiner,
    modelWeight: dense.at(-1)! * Math.LN10,
  });
}
