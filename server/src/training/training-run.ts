import { UserError } from '../base/errors';
import { identifyOnDisk } from '../host/io/disk';
import type { DevSet } from './tune/tuner';
import type { CountOptions } from './count-corpus';
import type { Output } from './extraction';
import type { LanguageModelOptions } from './language-model';
import { readDevSet } from './references';
import type { TuneOptions } from './tuning';

// The options, first checks and result that all methods of `xrs train` share.

export interface TrainOptions
  extends
    Omit<CountOptions, 'onProgress'>,
    Pick<Output, 'memory' | 'top' | 'minSeen'>,
    Pick<TuneOptions, 'seed' | 'iterations' | 'onIteration'> {
  devSource: string;
  devTarget: string[];
  output: string;
  order?: number;
  /** `fraction` is of the whole run. */
  onStep(step: string, fraction: number): void;
}

export interface Trained {
  grammar: string;
  rules: number;
  pairs: number;
  skipped: number;
  /** On the development set. */
  bleu: number;
}

/** Reads the development set, so that a mistake in it shows before the long steps. */
export async function beginTraining(options: TrainOptions): Promise<DevSet> {
  const { target, devSource, devTarget } = options;
  if ((await identifyOnDisk(target)) === undefined)
    throw new UserError(
      `${target} is read more than once, so it must be a file; there is none of that name.`,
    );
  // Split words as in the corpus, or they would not match the rules.
  return readDevSet(devSource, devTarget, { ...options, keepsWhole: () => true });
}

/** How the language model reads the target. Its warnings were given when the corpus was read. */
export function targetTextOptions({ targetInput, treebank, encoding }: TrainOptions): LanguageModelOptions {
  return { input: targetInput, treebank, encoding };
}
