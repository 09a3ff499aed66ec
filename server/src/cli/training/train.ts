import type { Command } from 'commander';
import { plural } from '../../base/wording';
import {
  commonSettings,
  defaultSettings,
  methodNames,
  type MethodName,
} from '../../training/extract/methods';
import { mostOrder } from '../../engine/grammar/model-data';
import { requireOneStandardInput } from '../../host/io/inputs';
import { corpusPaths } from '../../training/corpus';
import { recipes, trainedOrder } from '../../training/recipes';
import { describeSize, describeTuning } from '../../training/summary';
import { trainRules } from '../../training/train-rules';
import { trainSynthesis } from '../../training/train-synthesis';
import type { Trained, TrainOptions } from '../../training/training-run';
import { exitWith, seedNumber, wholeNumber } from '../options';
import { withProgress } from '../progress';
import { note, writeLines } from '../terminal';
import {
  addCorpusOptions,
  CorpusRun,
  refuseInapplicable,
  settingsOf,
  type CorpusOptions,
} from './corpus-options';
import {
  addSynthesisOptions,
  synthesisOnly,
  synthesisTrainingOf,
  type SynthesisOptions,
} from './synthesis-options';

type Options = CorpusOptions &
  SynthesisOptions &
  Pick<TrainOptions, 'devSource' | 'devTarget' | 'output' | 'order' | 'seed' | 'iterations'> & {
    json?: boolean;
  };

/** The editor cancels a run by closing the IPC channel, since Windows has no signal that lets a process clean up. */
function stopWithParent(): void {
  process.once('disconnect', () => {
    const isHandled = process.emit('SIGTERM', 'SIGTERM');
    if (!isHandled) process.exit(1);
  });
  process.channel?.unref();
}

function progressAsJson(): TrainOptions['onStep'] {
  let last = '';
  return (step, fraction) => {
    const line = JSON.stringify({ event: 'progress', step, fraction: Math.round(fraction * 100) / 100 });
    if (line !== last) process.stdout.write(`${line}\n`);
    last = line;
  };
}

const rulesOnly = [
  ...Object.keys(defaultSettings).filter((name) => !commonSettings.includes(name)),
  ...['sourceTrees', 'top', 'minSeen', 'prune', 'numberExamples', 'memory', 'iterations'],
];

function trainBy(method: MethodName | 'synthesis', options: Options, common: TrainOptions): Promise<Trained> {
  refuseInapplicable(method, options, method === 'synthesis' ? rulesOnly : synthesisOnly);
  if (method !== 'synthesis')
    return trainRules(settingsOf(method, options, recipes[method].settings), {
      ...common,
      onIteration: ({ iteration, bleu }) => note(`xrs: round ${iteration}: BLEU ${bleu.toFixed(2)}`),
    });
  return trainSynthesis(synthesisTrainingOf(options), {
    ...common,
    onPass: ({ pass, bleu, unreachable }) => {
      const score = bleu === null ? '' : `BLEU ${bleu.toFixed(2)}; `;
      note(`xrs: pass ${pass}: ${score}${plural(unreachable, 'pair')} unreachable`);
    },
  });
}

async function train(method: MethodName | 'synthesis', options: Options): Promise<number> {
  requireOneStandardInput([...corpusPaths(options), options.devSource, ...(options.devTarget ?? [])]);
  stopWithParent();
  const run = new CorpusRun(options);
  const trained = await withProgress((onProgress) =>
    trainBy(method, options, {
      ...options,
      ...run.options,
      onStep: options.json ? progressAsJson() : (step, fraction) => onProgress?.(step, fraction),
    }),
  );
  const { grammar, bleu } = trained;
  const score = bleu === null ? '' : `; BLEU ${bleu.toFixed(2)} on the development set`;
  const tuning = describeTuning(trained);
  note(`xrs: ${grammar}: ${describeSize(trained)}${score}.${tuning ? ` ${tuning}` : ''}`);
  if (options.json) await writeLines([JSON.stringify({ event: 'done', ...trained })]);
  return run.status;
}

export function defineTrain(program: Command): void {
  const command = program
    .command('train')
    .description('make a grammar from a corpus: rules, a language model and weights');
  addSynthesisOptions(addCorpusOptions(command, [...methodNames, 'synthesis']))
    .option(
      '--dev-source <file>',
      'the development set: sentences or trees to tune on (default: pairs held back from the corpus)',
    )
    .option('--dev-target <file...>', 'reference translations of the development set')
    .requiredOption('-o, --output <folder>', 'the folder to write grammar.xrs and its files to')
    .option(
      '--order <n>',
      `the longest n-gram of the language model (default: ${trainedOrder}; for synthesis 4)`,
      wholeNumber(mostOrder),
    )
    .option('--iterations <n>', 'the most rounds of tuning', wholeNumber(1000))
    .option(
      '--seed <n>',
      'the random seed for aligning, holding back, and tuning or learning (default: 1)',
      seedNumber,
    )
    .option('--json', 'print progress and the result, as one JSON object per line')
    .action(exitWith(train));
}
