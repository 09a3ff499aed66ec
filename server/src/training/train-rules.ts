import { join } from 'node:path';
import { UserError } from '../base/errors';
import type { ExtractionSettings } from './extract/methods';
import { diskAccess } from '../host/io/disk';
import { replaceFile, saveLines } from '../host/io/replace-file';
import { loadProject } from '../frontend/project/load';
import { printWeights } from '../frontend/transform/xrs-output';
import { mertDefaults } from './tune/mert';
import type { DevSet } from './tune/tuner';
import { extractGrammar } from './extraction';
import { fillModelFolder, grammarName, trainedFiles, trainedStatements } from './model-folder';
import { needsOf } from './prepare-corpus';
import { leastPairsToPrune, recipes, trainedOrder } from './recipes';
import {
  trainTargetModel,
  withTrainingData,
  type Trained,
  type TrainingData,
  type TrainOptions,
} from './training-run';
import { tuneWeights } from './tuning';

/** Extraction, a language model and tuning. */
export async function trainRules(settings: ExtractionSettings, options: TrainOptions): Promise<Trained> {
  const { output, order = trainedOrder } = options;
  const recipe = recipes[settings.method];
  const iterations = options.iterations ?? recipe.tuning?.iterations ?? mertDefaults.iterations;
  const { rules, model, weights } = trainedFiles;
  const checkDevSet = (dev: DevSet) => {
    const needsTrees = settings.method === 'ghkm' || settings.method === 'tat';
    if (needsTrees && !dev.inputs.some((input) => input?.tree))
      throw new UserError(`${options.devSource} holds sentences, but this method needs Penn trees there.`);
  };

  async function train(draft: string, { corpus, dev, heldBack, onStep }: TrainingData): Promise<Trained> {
    const saveWeights = (values: Iterable<[string, number]>) =>
      saveLines(join(draft, weights), [printWeights(values)]);
    const counts = await extractGrammar(settings, {
      ...options,
      corpus,
      top: options.top ?? recipe.top,
      minSeen: options.minSeen ?? recipe.minSeen,
      prune: options.prune ?? recipe.prune,
      leastPairsToPrune: options.prune === undefined ? leastPairsToPrune : 0,
      numberExamples: options.numberExamples ?? true,
      onProgress: (step, fraction) => onStep(step, 0.15 * fraction + (step === 'writing rules' ? 0.15 : 0)),
      write: (pieces) => replaceFile(join(draft, rules), pieces),
    });

    await trainTargetModel(corpus, join(draft, model), options, {
      order,
      onProgress: (_, fraction) => onStep('making the language model', 0.3 + 0.03 * fraction),
    });

    await saveWeights(Object.entries(recipe.weights));
    const trained = { grammar: join(output, grammarName), ...counts, rules: counts.rules!, heldBack };
    if (dev.inputs.length === 0) return { ...trained, bleu: null, startBleu: null };

    onStep('loading the grammar', 0.35);
    const { grammar } = await loadProject(join(draft, grammarName), diskAccess({}, true));
    const tuned = await tuneWeights(grammar, dev, {
      jobs: options.jobs,
      seed: options.seed,
      iterations,
      beam: recipe.tuning?.beam,
      onIteration: options.onIteration,
      onProgress: (round, fraction) =>
        onStep(
          `tuning, round ${round}`,
          0.45 + 0.55 * Math.min(1, (round - 1 + fraction) / (iterations + 1)),
        ),
    });
    await saveWeights(tuned.weights);
    return { ...trained, bleu: tuned.bleu, startBleu: tuned.startBleu };
  }

  return fillModelFolder(options, trainedStatements, (draft) =>
    withTrainingData(options, { ...needsOf(settings, options), checkDevSet }, (data) => train(draft, data)),
  );
}
