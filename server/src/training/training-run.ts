import { UserError } from '../base/errors';
import { formatCount, plural } from '../base/wording';
import type { Input } from '../engine/input/input';
import type { CorpusNeeds } from './corpus';
import type { CountOptions } from './count-corpus';
import type { Output } from './extraction';
import { HeldBack, leastForHoldingBack } from './held-back';
import { trainLanguageModel, type LanguageModelOptions } from './language-model';
import { tokenised, type SideName } from './plain-text';
import { withCorpus, type Corpus, type Preparation } from './prepare-corpus';
import { readDevSet } from './references';
import type { DevSet } from './tune/tuner';
import type { TuneOptions } from './tuning';

// The options, data and result that all methods of `xrs train` share.

export interface TrainOptions
  extends
    Preparation,
    Pick<CountOptions, 'onBadPair'>,
    Pick<Output, 'memory' | 'top' | 'minSeen' | 'prune' | 'numberExamples'>,
    Pick<TuneOptions, 'iterations' | 'onIteration'> {
  devSource?: string;
  devTarget?: string[];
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
  /** How many pairs of the corpus were the development set. */
  heldBack: number;
  /** On the development set; null if there is none. */
  bleu: number | null;
  /** The same before tuning. Synthesis, which is not tuned, has none. */
  startBleu?: number | null;
}

export interface TrainingData extends Pick<TrainOptions, 'onStep'>, Pick<Trained, 'heldBack'> {
  corpus: Corpus;
  dev: DevSet;
}

/** Of the progress of a run that aligns the words itself. */
const aligningShare = 0.2;

function mapDevSet({ inputs, references }: DevSet, change: (input: Input, side: SideName) => Input): DevSet {
  return {
    inputs: inputs.map((input) => input && change(input, 'source')),
    references: references.map((all) => all.map((words) => change({ words: [...words] }, 'target').words)),
  };
}

async function readGivenDevSet(options: TrainOptions): Promise<DevSet | undefined> {
  const { devSource, devTarget, text, align, input, targetInput, treebank, encoding, note } = options;
  if (devSource === undefined && devTarget === undefined) return undefined;
  if (devSource === undefined || devTarget === undefined)
    throw new UserError('Give both --dev-source and --dev-target, or neither to have pairs held back.');
  // Split words as in the corpus, or they would not match the rules.
  const reading = { input, targetInput, treebank, encoding, note, keepsWhole: () => true };
  const dev = await readDevSet(devSource, devTarget, reading);
  return text && align === undefined ? mapDevSet(dev, (one, side) => tokenised(one, text, side)) : dev;
}

/** Prepares the corpus and the development set for `train`. `checkDevSet` sees a given one before the long steps. */
export async function withTrainingData<Result>(
  options: TrainOptions,
  needs: CorpusNeeds & { checkDevSet(dev: DevSet): void },
  train: (data: TrainingData) => Promise<Result>,
): Promise<Result> {
  const given = await readGivenDevSet(options);
  if (given) needs.checkDevSet(given);
  const heldBack = given ? undefined : new HeldBack(options.seed ?? 1);
  const share = options.align === undefined ? aligningShare : 0;
  const onStep: TrainOptions['onStep'] = (step, fraction) => options.onStep(step, share * fraction);
  return withCorpus({ ...options, heldBack, onStep }, needs, (corpus) => {
    if (heldBack)
      options.note?.(
        heldBack.pairs > 0
          ? `xrs: held back ${plural(heldBack.pairs, 'pair')} for tuning.`
          : `xrs: held back 0 pairs for tuning: that takes a corpus of ${formatCount(leastForHoldingBack)} different sentences, or --dev-source and --dev-target.`,
      );
    return train({
      corpus,
      dev:
        heldBack?.devSet ?? mapDevSet(given!, (input, side) => corpus.truecaser?.apply(input, side) ?? input),
      heldBack: heldBack?.pairs ?? 0,
      onStep: (step, fraction) => options.onStep(step, share + (1 - share) * fraction),
    });
  });
}

/** Writes the language model of the corpus's targets. Their warnings were given when the corpus was read. */
export async function trainTargetModel(
  corpus: Corpus,
  output: string,
  { targetInput, treebank, encoding }: TrainOptions,
  options: Pick<LanguageModelOptions, 'order' | 'onProgress'>,
): Promise<void> {
  async function* targets() {
    for await (const batch of corpus.read(options.onProgress))
      yield batch.flatMap((pair) =>
        'target' in pair ? { line: pair.line, read: { kind: 'input' as const, input: pair.target } } : [],
      );
  }
  const { path, targetFile } = corpus;
  const reading =
    targetFile === undefined ? { inputs: targets() } : { input: targetInput, treebank, encoding };
  await trainLanguageModel(targetFile ?? path, output, { ...options, ...reading });
}
