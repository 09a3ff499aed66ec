import { availableParallelism } from 'node:os';
import { UserError } from '../base/errors';
import { positionAt } from '../base/range';
import type { References } from '../evaluate/measure';
import type { Grammar } from '../grammar/grammar';
import type { Weights } from '../grammar/weights';
import { packInput, type Input } from '../input/input';
import { readInputBatches } from '../io/inputs';
import { printFeatureName } from '../language/print';
import { JobPool } from '../threads/job-pool';
import { tuneByGrid } from '../tune/grid';
import { tuneByMert } from '../tune/mert';
import type { Tuned, TuningOptions, Workforce } from '../tune/tuner';
import { readReferences } from './references';

export interface DevSet {
  /** Undefined for a failed parse, whose translation is empty. */
  inputs: readonly (Input | undefined)[];
  /** For each input, the words of each of its references. */
  references: References;
}

export interface TuneOptions extends TuningOptions {
  jobs?: number;
  /** Hears how far the nth decoding of the development set has come, from 1. */
  onProgress?: (iteration: number, fraction: number) => void;
}

export async function readDevSet(
  sourcePath: string,
  referencePaths: readonly string[],
  encoding?: string,
): Promise<DevSet> {
  const inputs: (Input | undefined)[] = [];
  for await (const batch of readInputBatches(sourcePath, { encoding })) {
    for (const { text, line, read } of batch) {
      if (read.kind === 'broken') {
        const position = positionAt(text, read.span.start, line);
        throw new UserError(`${sourcePath}:${position.line + 1}:${position.character + 1}: ${read.message}`);
      }
      inputs.push(read.kind === 'input' ? read.input : undefined);
    }
  }
  const like = { path: sourcePath, count: inputs.length };
  return { inputs, references: await readReferences(referencePaths, like, { encoding }) };
}

/** Starts from the grammar's own weights. The result does not depend on the number of threads. */
export async function tuneWeights(grammar: Grammar, dev: DevSet, options: TuneOptions): Promise<Tuned> {
  if (grammar.settings.synthesis)
    throw new UserError("The weights of synthesis are learned by 'xrs train synthesis', not tuned.");
  const { method = 'mert', jobs = availableParallelism(), onProgress } = options;
  const sentences = dev.inputs.map((input, at) => ({
    input: input && packInput(input),
    references: dev.references[at],
  }));
  const threads = new JobPool(grammar, jobs);
  let decodings = 0;
  const work: Workforce = {
    decode(weights, setup) {
      const iteration = ++decodings;
      const tasks = sentences.map((sentence) => ({ sentence, weights, setup }));
      return threads.map('candidates', tasks, 6, (fraction) => onProgress?.(iteration, fraction));
    },
    climb: (tasks) => threads.map('climb', tasks, 2),
  };
  try {
    return await (method === 'grid' ? tuneByGrid : tuneByMert)(grammar, work, options);
  } finally {
    threads.stop();
  }
}

/** The `.xrs` statement, without a line end. */
export function printWeights(weights: Weights): string {
  const pairs = [...weights].map(([name, weight]) => `${printFeatureName(name)}=${weight}`);
  return `weights {${pairs.join(' ')}}`;
}
