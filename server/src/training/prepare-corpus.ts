import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { OnProgress } from '../host/io/byte-source';
import { withScratchFolder } from '../host/io/scratch';
import { alignCorpus, type CorpusLinks } from './align/align-corpus';
import { NumberedCorpus } from './align/numbered-corpus';
import { BadPair } from './bad-pair';
import {
  combined,
  corpusPaths,
  readCorpus,
  type CorpusFiles,
  type CorpusNeeds,
  type NumberedPair,
} from './corpus';
import { pathOfSide } from './corpus-sides';
import type { Combination } from './extract/alignment';
import { methods, type ExtractionSettings } from './extract/methods';
import type { HeldBack } from './held-back';
import { PairSpool } from './pair-spool';
import { CorpusTruecaser } from './plain-text';

/** Word-aligned pairs, ready for extraction. */
export interface Corpus {
  /** The user's file that the pairs' lines are in. */
  path: string;
  /** In batches; in place of each bad pair, the reason. It may be called several times. */
  read(onProgress?: OnProgress): AsyncIterable<(NumberedPair | BadPair)[]>;
  /** Set if the pairs' targets are just what this file holds. */
  targetFile?: string;
  truecaser?: CorpusTruecaser;
}

export interface Preparation extends Omit<CorpusFiles, 'onProgress'> {
  combine?: Combination;
  jobs: number;
  seed?: number;
  /** Takes its pairs out of the corpus. */
  heldBack?: HeldBack;
  /** `fraction` is of all the preparation. */
  onStep?(step: string, fraction: number): void;
}

export function needsOf({ method, prior }: ExtractionSettings, files: CorpusFiles): CorpusNeeds {
  const { needsTrees, combination } = methods[method];
  // Zhou takes the union of the two directions. For words that are aligned here, the field's usual choice is taken.
  const ownCombination = combination === 'union' ? 'grow-diag-final-and' : combination;
  return {
    needsTrees: prior && files.sourceTrees === undefined ? ['source'] : needsTrees,
    combination: files.align === undefined ? ownCombination : combination,
  };
}

const isGood = (pair: NumberedPair | BadPair): pair is NumberedPair => !(pair instanceof BadPair);

/** Standard input and pipes can be read only once. */
async function areAllFiles(paths: (string | undefined)[]): Promise<boolean> {
  for (const path of paths)
    if (path !== undefined && !(await stat(path).catch(() => undefined))?.isFile()) return false;
  return true;
}

function corpusAsItIs(files: CorpusFiles, needs: CorpusNeeds): Corpus {
  let readings = 0;
  return {
    path: pathOfSide(files, 'source'),
    targetFile: files.target,
    read: (onProgress) =>
      readCorpus({ ...files, onProgress, note: readings++ === 0 ? files.note : undefined }, needs),
  };
}

async function preparedCorpus(options: Preparation, needs: CorpusNeeds, spool: PairSpool): Promise<Corpus> {
  const { heldBack, text, jobs, seed, onStep } = options;
  const path = pathOfSide(options, 'source');
  const truecaser = text && new CorpusTruecaser(text);
  const onProgress: OnProgress = (_, fraction) => onStep?.('reading the corpus', 0.1 * fraction);
  for await (const batch of readCorpus({ ...options, onProgress }, needs)) {
    for (const pair of batch.filter(isGood)) {
      truecaser?.learn(pair);
      heldBack?.consider(pair);
    }
    spool.add(batch);
  }
  heldBack?.choose();

  const truecased = (pair: NumberedPair) =>
    truecaser
      ? {
          ...pair,
          source: truecaser.apply(pair.source, 'source'),
          target: truecaser.apply(pair.target, 'target'),
        }
      : pair;
  const unaligned = options.align === undefined ? new NumberedCorpus() : undefined;
  for await (const batch of spool.read()) {
    for (const pair of batch.filter(isGood)) {
      if (heldBack?.holds(pair)) heldBack.add(truecased(pair));
      else unaligned?.add(pair.source.words, pair.target.words);
    }
  }
  let links: CorpusLinks | undefined;
  if (unaligned && unaligned.pairs > 0)
    links = await alignCorpus(unaligned, {
      jobs,
      seed,
      onProgress: (fraction) => onStep?.('aligning words', 0.1 + 0.9 * fraction),
    });

  async function* read(onProgress?: OnProgress): AsyncIterable<(NumberedPair | BadPair)[]> {
    let number = 0;
    const aligned = (pair: NumberedPair) => {
      if (!links) return pair;
      const both = combined(links.forward(number), links.reverse(number++), needs.combination);
      const isLinked = both.links.length + (both.possible?.length ?? 0) > 0;
      return isLinked
        ? { ...pair, ...both }
        : new BadPair(path, pair.line, 'No word could be aligned.', 'warning');
    };
    for await (const batch of spool.read((fraction) => onProgress?.(path, fraction)))
      yield batch.flatMap((pair) =>
        !isGood(pair) ? pair : heldBack?.holds(pair) ? [] : aligned(truecased(pair)),
      );
  }
  return { path, read, truecaser };
}

/** Tokenises, truecases, holds back and aligns, as far as the options ask for it, and runs `work` on the result. */
export async function withCorpus<Result>(
  options: Preparation,
  defaults: CorpusNeeds,
  work: (corpus: Corpus) => Promise<Result>,
): Promise<Result> {
  const needs = { ...defaults, combination: options.combine ?? defaults.combination };
  const isReady = options.align !== undefined && !options.text && !options.heldBack;
  if (isReady && (await areAllFiles(corpusPaths(options)))) return work(corpusAsItIs(options, needs));
  return withScratchFolder(async (folder) =>
    work(await preparedCorpus(options, needs, new PairSpool(join(folder, 'corpus')))),
  );
}
