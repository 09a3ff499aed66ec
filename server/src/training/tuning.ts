import { availableParallelism } from 'node:os';
import { UserError } from '../base/errors';
import type { Grammar } from '../engine/grammar/grammar';
import { ownFeatures } from '../engine/grammar/system';
import { packInput } from '../engine/input/input';
import { arcFeatureName } from '../engine/input/lattice';
import { GrammarPool } from '../host/threads/grammar-pool';
import { tuneByGrid } from './tune/grid';
import { candidatesJob, climbJob } from './tune/jobs';
import { tuneByMert } from './tune/mert';
import type { DevSet, Tuned, TuningOptions, TuningWorkers } from './tune/tuner';

export interface TuneOptions extends TuningOptions {
  jobs?: number;
  /** Reports progress through a decoding of the development set. `iteration` counts from 1. */
  onProgress?: (iteration: number, fraction: number) => void;
}

/** Starts from the grammar's own weights. The result does not depend on the number of threads. */
export async function tuneWeights(grammar: Grammar, dev: DevSet, options: TuneOptions): Promise<Tuned> {
  if (grammar.settings.synthesis)
    throw new UserError("The weights of synthesis are learned by 'xrs train synthesis', not tuned.");
  const { method = 'mert', jobs = availableParallelism(), onProgress } = options;
  const sentences = dev.inputs.map((input, at) => ({
    input: input && packInput(input),
    references: dev.references[at],
    tokenisation: dev.tokenisation,
  }));
  const added = grammar.settings.system ?? ownFeatures;
  const arcFeatures = dev.inputs
    .flatMap((input) => input?.lattice?.arcs ?? [])
    .flatMap(({ features = [] }) => features.map(([name]) => arcFeatureName(name, added)));
  const threads = new GrammarPool(grammar, jobs);
  let decodings = 0;
  const work: TuningWorkers = {
    decode(weights, setup) {
      const iteration = ++decodings;
      const tasks = sentences.map((sentence) => ({ sentence, weights, setup }));
      return threads.map(candidatesJob, tasks, 6, (fraction) => onProgress?.(iteration, fraction));
    },
    climb: (tasks) => threads.map(climbJob, tasks, 2),
  };
  try {
    return await (method === 'grid' ? tuneByGrid : tuneByMert)(grammar, work, { ...options, arcFeatures });
  } finally {
    threads.stop();
  }
}
