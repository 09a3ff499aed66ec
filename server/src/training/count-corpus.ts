import { UserError } from '../base/errors';
import type { Combination } from './extract/alignment';
import type { HieroOptions } from './extract/hiero';
import { RepeatedSources } from './extract/lone-sources';
import type { OnProgress } from '../host/io/byte-source';
import { InOrder } from '../host/threads/in-order';
import { Pool } from '../host/threads/pool';
import { countPairsJob, finishCountingJob, packPair, PairCounter, type CountSetup } from './pair-counter';
import { Thread } from '../host/threads/thread';
import { BadPair } from './bad-pair';
import type { NumberedPair } from './corpus';
import type { Corpus } from './prepare-corpus';

export interface CountOptions {
  corpus: Corpus;
  onProgress?: OnProgress;
  combine?: Combination;
  jobs: number;
  /** For `--shard i/n`: take every n-th pair (`of`), starting at the i-th (`number`, from 1). */
  share?: { number: number; of: number };
  onBadPair(bad: BadPair): void;
}

export interface Counted {
  /** The paths of the sorted runs; see tally-runs.ts. */
  runs: string[];
  pairs: number;
  skipped: number;
}

const minPairsForThreads = 2_000;
const maxBatchesPerWorker = 3;

/** 128 million counters. At about 200 new source sides for each pair, most stay free up to some 400,000 pairs. */
const sourceCounterBytes = 2 ** 25;

/** A quick first pass over a corpus, which finds the source sides of Hiero rules that several pairs give. */
export async function countSources(
  corpus: Corpus,
  options: HieroOptions,
  onProgress: (fraction: number) => void,
): Promise<{ counters: Uint8Array; pairs: number }> {
  const repeated = new RepeatedSources(new Uint8Array(new SharedArrayBuffer(sourceCounterBytes)));
  let pairs = 0;
  for await (const batch of corpus.read((_, fraction) => onProgress(fraction))) {
    for (const pair of batch) {
      if (pair instanceof BadPair) continue;
      try {
        repeated.add(pair, options);
        pairs++;
      } catch (error) {
        // `countCorpus` reports a pair that is past a limit.
        if (!(error instanceof UserError)) throw error;
      }
    }
  }
  return { counters: repeated.counters, pairs };
}

/** Extracts from each pair of a corpus, on several threads, into sorted runs. */
export async function countCorpus(options: CountOptions, setup: CountSetup): Promise<Counted> {
  const { corpus, jobs, share = { number: 1, of: 1 } } = options;
  const localCounter = new PairCounter(setup);
  const pool = new Pool(() => new Thread());
  let [read, taken, skipped] = [0, 0, 0];
  const badPairs = new InOrder<BadPair[]>((found) => {
    skipped += found.length;
    for (const bad of found) options.onBadPair(bad);
  });

  async function count(batch: (NumberedPair | BadPair)[]): Promise<BadPair[]> {
    const pairs = batch.filter((pair): pair is NumberedPair => !(pair instanceof BadPair));
    const refusals = await pool.deal(maxBatchesPerWorker, {
      onWorker: (worker) => worker.perform(countPairsJob, { setup, pairs: pairs.map(packPair) }),
      here: () => localCounter.count(pairs),
    });
    let next = 0;
    return batch.flatMap((pair) => {
      if (pair instanceof BadPair) return pair;
      const refusal = refusals[next++];
      return refusal === undefined ? [] : new BadPair(corpus.path, pair.line, refusal);
    });
  }

  try {
    for await (const all of corpus.read(options.onProgress)) {
      const batch = all.filter(() => read++ % share.of === share.number - 1);
      taken += batch.length;
      if (taken > minPairsForThreads) pool.growTo(jobs - 1);
      badPairs.add(count(batch));
      await badPairs.settle(2 * maxBatchesPerWorker * pool.workers.length);
    }
    await badPairs.settle();
    if (!options.share && taken === skipped)
      throw new UserError(taken === 0 ? `${corpus.path} is empty.` : 'No pair of the corpus can be used.');
    const others = Promise.all(pool.workers.map((worker) => worker.perform(finishCountingJob, undefined)));
    // If `localCounter.finish` throws, nobody awaits `others`, and its rejection must not go unhandled.
    others.catch(() => {});
    return { runs: [localCounter.finish(), ...(await others)].flat(), pairs: taken - skipped, skipped };
  } finally {
    pool.stop();
  }
}
