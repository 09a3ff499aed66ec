import { seededRandom } from '../../base/random';
import type { Link } from '../../engine/grammar/rule';
import { Pool } from '../../host/threads/pool';
import { Thread } from '../../host/threads/thread';
import { distinctInOrder } from '../extract/alignment';
import { chainJob, type Chain } from './chain';
import { Marginals, unlinked } from './marginals';
import type { CorpusSide, NumberedCorpus } from './numbered-corpus';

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
const leastWorkForThreads = 2e6;

/** A larger corpus needs fewer sweeps, since each sweep sees a word more often. */
function sweepsFor({ possibleLinks }: NumberedCorpus): number {
  return Math.round(Math.min(50, Math.max(8, 17_000 / Math.sqrt(possibleLinks))));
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
  const results = await runChains(chains, { ...options, jobs });
  const [forward, reverse] = results;
  for (let at = 2; at < results.length; at++) results[at % 2].addAll(results[at]);
  return {
    forward: (pair) => distinctInOrder(bestLinks(forward, target, pair)),
    reverse: (pair) => bestLinks(reverse, source, pair).map(([to, from]) => [from, to]),
  };
}

async function runChains(chains: Chain[], { jobs, onProgress }: AlignOptions): Promise<Marginals[]> {
  const pool = new Pool(() => new Thread());
  const results: Marginals[] = [];
  const fractions = chains.map(() => 0);
  let taken = 0;

  async function takeChains(worker?: Thread): Promise<void> {
    while (taken < chains.length) {
      const at = taken++;
      const report = (fraction: number) => {
        fractions[at] = fraction;
        onProgress?.(fractions.reduce((sum, one) => sum + one) / chains.length);
      };
      if (worker) worker.onNotice = ({ fraction }) => report(fraction);
      const slots = worker
        ? worker.perform(chainJob, chains[at])
        : chainJob.run(chains[at], (_, fraction) => report(fraction));
      results[at] = new Marginals(await slots);
    }
  }

  try {
    pool.growTo(Math.min(jobs, chains.length) - 1);
    await Promise.all([...pool.workers, undefined].map(takeChains));
    return results;
  } finally {
    taken = chains.length;
    pool.stop();
  }
}

/** The most probable link of each word of one sentence of `side`, with that word's position second. */
function bestLinks(marginals: Marginals, { starts }: CorpusSide, pair: number): Link[] {
  const links: Link[] = [];
  for (let token = starts[pair]; token < starts[pair + 1]; token++) {
    const position = marginals.best(token);
    if (position !== unlinked) links.push([position, token - starts[pair]]);
  }
  return links;
}
