import { join } from 'node:path';
import { UserError } from '../base/errors';
import { limits } from '../base/limits';
import { formatCount, plural } from '../base/wording';
import type { SentencePair } from './extract/pair';
import { synthesisLines } from '../frontend/formats/synthesis-model';
import type { SynthesisSettings } from '../engine/grammar/synthesis-data';
import { readModel } from '../host/io/model-file';
import { saveLines } from '../host/io/replace-file';
import { LanguageModel } from '../engine/lm/language-model';
import { printWeights } from '../frontend/transform/xrs-output';
import { denseFeatures } from './tune/synthesis/parameters';
import { learnSynthesis, type Pass, type PassOptions } from './tune/synthesis/passes';
import { PhraseTable } from './tune/synthesis/phrase-table';
import { BadPair } from './bad-pair';
import type { DevSet } from './tune/tuner';
import type { NumberedPair } from './corpus';
import { pathOfSide } from './corpus-sides';
import { whyUnscorable } from './language-model';
import { fillModelFolder, grammarName, trainedFiles, trainedStatements } from './model-folder';
import type { Corpus } from './prepare-corpus';
import {
  trainTargetModel,
  withTrainingData,
  type Trained,
  type TrainingData,
  type TrainOptions,
} from './training-run';

export interface SynthesisTraining extends SynthesisSettings {
  /** Whether a phrase may have several roots that share their head. */
  siblings: boolean;
  examples: boolean;
  passes: number;
}

/** Chosen on development data. */
export const synthesisDefaults: SynthesisTraining = {
  size: 5,
  filter: 0.02,
  chart: 12,
  expansions: 1000,
  goal: 0.9,
  syntax: true,
  siblings: true,
  examples: true,
  passes: 4,
};

/** Zhang 2014, section 3. */
export const paperSettings = { size: 5, filter: 0.1, chart: 16, expansions: 200, goal: 0.8, siblings: false };

const paperOrder = 4;
const modelName = 'synthesis.model';

function whyUnusable({ source, target }: NumberedPair): string | undefined {
  const longest = Math.max(source.words.length, target.words.length / 2);
  if (longest > limits.synthesisWords)
    return `Synthesis takes ${limits.synthesisWords} source words, and twice as many in the target.`;
  if (!target.dependencies) return 'The translation has no dependency tree.';
  return whyUnscorable(target.words)
    ? 'The translation holds a sentence marker or a control character.'
    : undefined;
}

async function readPairs(
  corpus: Corpus,
  options: TrainOptions,
): Promise<{ pairs: SentencePair[]; skipped: number }> {
  const pairs: SentencePair[] = [];
  let skipped = 0;
  const refusalOf = (pair: NumberedPair) => {
    const error = whyUnusable(pair);
    return error === undefined ? undefined : new BadPair(corpus.path, pair.line, error, 'warning');
  };
  for await (const batch of corpus.read()) {
    const whole = batch.filter((pair): pair is NumberedPair => !(pair instanceof BadPair));
    if (pairs.length === 0 && whole.length > 0 && !whole.some(({ target }) => target.dependencies))
      throw new UserError(
        `${pathOfSide(options, 'target')} has no dependency trees. Synthesis needs CoNLL-U with heads there.`,
      );
    for (const pair of batch) {
      const checked = pair instanceof BadPair ? pair : (refusalOf(pair) ?? pair);
      if (checked instanceof BadPair) {
        options.onBadPair(checked);
        skipped++;
        continue;
      }
      pairs.push(checked);
      if (pairs.length > limits.synthesisPairs)
        throw new UserError(
          `Synthesis is trained in memory, on up to ${formatCount(limits.synthesisPairs)} pairs.`,
        );
    }
  }
  if (pairs.length === 0) throw new UserError('No pair of the corpus can be used.');
  return { pairs, skipped };
}

/** Lexical transfer, a language model, and the scaled linear model. */
export async function trainSynthesis(
  { siblings, examples, passes, ...settings }: SynthesisTraining,
  options: TrainOptions & Pick<PassOptions, 'onPass'>,
): Promise<Trained & Pick<Pass, 'pass' | 'unreachable'>> {
  const { output, onPass, order = paperOrder, seed = 1 } = options;
  // The paper intersects the two directions, but growing them does better.
  const combination = options.align === undefined ? 'grow-diag-final-and' : 'intersection';
  const checkDevSet = (dev: DevSet) => {
    const tooLong = dev.inputs.findIndex((input) => input && input.words.length > limits.synthesisWords);
    if (tooLong >= 0)
      throw new UserError(
        `Sentence ${tooLong + 1} of ${options.devSource} has more than ${plural(limits.synthesisWords, 'word')}, the limit for synthesis.`,
      );
  };

  async function train(draft: string, { corpus, dev, heldBack, onStep }: TrainingData) {
    const save = (name: string, lines: Iterable<string>) => saveLines(join(draft, name), lines);
    onStep('extracting phrase pairs', 0);
    const { pairs, skipped } = await readPairs(corpus, options);
    const table = new PhraseTable({ ...settings, siblings });
    for (const pair of pairs) table.add(pair);
    table.finish();
    await save(trainedFiles.rules, [...(options.treebank ? ['treebank'] : []), ...table.lines(examples)]);

    onStep('making the language model', 0.01);
    await trainTargetModel(corpus, join(draft, trainedFiles.model), options, { order });
    const model = LanguageModel.of(await readModel(join(draft, trainedFiles.model), {}));

    const { parameters, ...best } = await learnSynthesis({ pairs, table, model, dev }, settings, {
      passes,
      seed,
      onPass,
      onProgress: (step, fraction) => onStep(step, 0.03 + 0.92 * fraction),
    });
    await save(modelName, synthesisLines(parameters.data));
    await save(trainedFiles.weights, [
      printWeights(denseFeatures.map((name, at) => [name, parameters.dense[at]])),
    ]);
    const counts = { rules: table.size, pairs: pairs.length, skipped, heldBack };
    return { grammar: join(output, grammarName), ...counts, ...best };
  }

  return fillModelFolder(options, [...trainedStatements, `import "${modelName}"`], (draft) =>
    withTrainingData(options, { needsTrees: [], combination, checkDevSet }, (data) => train(draft, data)),
  );
}
