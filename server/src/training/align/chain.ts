import { seededRandom } from '../../base/random';
import { job } from '../../host/threads/job';
import { Marginals } from './marginals';
import type { CorpusSide } from './numbered-corpus';
import { Sampler, type Model, type Priors } from './sampler';

/** One run of a sampler, from random links to marginals. Chains share nothing, so any thread can run any of them. */
export interface Chain {
  source: CorpusSide;
  target: CorpusSide;
  /** For each word, the number under which this chain counts it. */
  stems: Int32Array;
  sweeps: number;
  seed: number;
}

const priors: Priors = {
  lexical: 0.001,
  sameSpelling: 1,
  jump: 0.5,
  sameOrder: 5,
  fertility: 0.5,
  unlinked: 0.2,
};

/** The simpler models find a good start for the richer ones. `until` is a share of the sweeps. */
const stages: { model: Model; until: number; isSampled?: true }[] = [
  { model: 'ibm1', until: 0.2 },
  { model: 'hmm', until: 0.4 },
  { model: 'fertility', until: 0.5 },
  { model: 'fertility', until: 1, isSampled: true },
];

function stageOf(sweep: number, sweeps: number) {
  return stages.find(({ until }) => sweep < until * sweeps)!;
}

/** How many of a chain's sweeps add to its marginals. */
export function samplesIn(sweeps: number): number {
  return Array.from({ length: sweeps }, (_, sweep) => stageOf(sweep, sweeps)).filter(
    (stage) => stage.isSampled,
  ).length;
}

/** Returns the slots of the chain's `Marginals`. */
export const chainJob = job('alignmentChain', async (chain: Chain, onProgress): Promise<Int32Array> => {
  const { stems, sweeps } = chain;
  const [source, target] = [chain.source, chain.target].map(({ words, starts }) => ({
    words: words.map((word) => stems[word]),
    starts,
  }));
  const vocabularySize = 1 + stems.reduce((most, stem) => Math.max(most, stem), 0);
  const sampler = new Sampler(source, target, vocabularySize, priors, seededRandom(chain.seed));
  const marginals = Marginals.empty(target.words.length);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const { model, isSampled } = stageOf(sweep, sweeps);
    sampler.sweep(model, isSampled && marginals);
    onProgress('', (sweep + 1) / sweeps);
    // On the main thread, signals and the progress bar need the event loop.
    await new Promise(setImmediate);
  }
  return marginals.slots;
});
