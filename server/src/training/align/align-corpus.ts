import { seededRandom } from '../../base/random';
import type { Link } from '../../engine/grammar/rule';
import { Pool } from '../../host/threads/pool';
import { Thread } from '../../host/threads/thread';
import { distinctInOrder } from '../extract/alignment';
import { chainJob, samplesIn, type Chain } from './chain';
import { chooseLinks } from './choose-links';
import { Marginals } from './marginals';
import type { NumberedCorpus } from './numbered-corpus';

export interface AlignOptions {
  jobs: number;
  /** 1 by default. */
  seed?: number;
  onProgress?(fraction: number): void;
}

/** The links of a pair, which is counted from 0. Both directions give the source position first, and are sorted. */
export interface CorpusLinks {
  /** Each target word has at most one link. */
  forward(pair: number): Link[];
  /** Each source word has at most one link. */
  reverse(pair: number): Link[];
}

/** Each direction has a chain for each of these. */
const stemLengths = [4, 5, Infinity];
/** Less work than this, in links weighed by one chain, is over before a worker has started. */
const leastWorkForThreads = 1e6;

/** A larger corpus needs fewer sweeps, since each sweep sees a word more often. */
function sweepsFor({ possibleLinks }: NumberedCorpus): number {
  return Math.round(Math.min(50, Math.max(6, 17_000 / Math.sqrt(possibleLinks))));
}

/** Aligns the words of every pair, in both directions. The links depend on the seed, and not on `jobs`. */
export async function alignCorpus(corpus: NumberedCorpus, options: AlignOptions): Promise<CorpusLinks> {
  const { source, target } = corpus;
  const random = seededRandom(options.seed ?? 1);
  const sweeps = sweepsFor(corpus);
  const chains = stemLengths.flatMap((length): Chain[] => {
    const stems = corpus.stems(length);
    return [
      { source, target, stems, sweeps, seed: random() * 2 ** 32 },
      { source: target, target: source, stems, sweeps, seed: random() * 2 ** 32 },
    ];
  });
  const jobs = sweeps * corpus.possibleLinks < leastWorkForThreads ? 1 : options.jobs;
  // Chains alternate in direction. The first of each direction gathers the marginals of the others.
  const sums: Marginals[] = [];
  await runChains(chains, { ...options, jobs }, (marginals, chain) => {
    if (chain < 2) sums.push(marginals);
    else sums[chain % 2].addAll(marginals);
  });
  const sampledTarget = { ...target, marginals: sums[0] };
  const sampledSource = { ...source, marginals: sums[1] };
  const samples = stemLengths.length * samplesIn(sweeps);
  return {
    forward: (pair) =>
      distinctInOrder(
        chooseLinks(sampledTarget, sampledSource, pair, samples).map(([to, from]) => [from, to]),
      ),
    reverse: (pair) => chooseLinks(sampledSource, sampledTarget, pair, samples),
  };
}

/** Hands the results to `take` in the order of `chains`, since a sum of marginals depends on its order. */
async function runChains(
  chains: Chain[],
  { jobs, onProgress }: AlignOptions,
  take: (marginals: Marginals, chain: number) => void,
): Promise<void> {
  const pool = new Pool(() => new Thread());
  const fractions = chains.map(() => 0);
  const finished = new Map<number, Int32Array>();
  let [started, taken] = [0, 0];

  /** Runs chains on a worker, or else on this thread, until none is left. */
  async function work(worker?: Thread): Promise<void> {
    while (started < chains.length) {
      const at = started++;
      const report = (fraction: number) => {
        fractions[at] = fraction;
        onProgress?.(fractions.reduce((sum, one) => sum + one) / chains.length);
      };
      if (worker) worker.onNotice = ({ fraction }) => report(fraction);
      const slots = worker
        ? worker.perform(chainJob, chains[at])
        : chainJob.run(chains[at], (_, fraction) => report(fraction));
      finished.set(at, await slots);
      for (; finished.has(taken); finished.delete(taken++)) take(new Marginals(finished.get(taken)!), taken);
    }
  }

  try {
    // A chain on this thread would keep workers waiting for their next one, so it runs none unless it is alone.
    if (jobs > 1) pool.growTo(Math.min(jobs, chains.length));
    await (jobs > 1 ? Promise.all(pool.workers.map(work)) : work());
  } finally {
    pool.stop();
  }
}
