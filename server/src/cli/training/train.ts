import type { Command } from 'commander';
import { formatCount, plural } from '../../base/wording';
import type { MethodName } from '../../extract/methods';
import { mostOrder } from '../../grammar/model-data';
import { recipes, trainedOrder } from '../../training/recipes';
import { trainRules, type TrainOptions } from '../../training/train-rules';
import { exitWith, wholeNumber } from '../options';
import { withProgress } from '../progress';
import { note, writeLines } from '../terminal';
import { addCorpusOptions, CorpusRun, settingsOf, type CorpusOptions } from './corpus-options';

type Options = CorpusOptions &
  Pick<TrainOptions, 'devSource' | 'devTarget' | 'output' | 'order' | 'seed' | 'iterations'> & {
    json?: boolean;
  };

/** An editor that cancels a run closes its channel, as Windows has no signal that lets a process clean up. */
function stopWithParent(): void {
  process.once('disconnect', () => process.emit('SIGTERM', 'SIGTERM') || process.exit(1));
  process.channel?.unref();
}

function progressAsJson(): TrainOptions['onStep'] {
  let last = '';
  return (step, fraction) => {
    const line = JSON.stringify({ event: 'progress', step, fraction: Math.round(fraction * 100) / 100 });
    if (line !== last) process.stdout.write(`${(last = line)}\n`);
  };
}

async function train(method: MethodName, options: Options): Promise<number> {
  stopWithParent();
  const settings = settingsOf(method, options, recipes[method].settings);
  const run = new CorpusRun(options);
  const trained = await withProgress((onProgress) =>
    trainRules(settings, {
      ...options,
      ...run.options,
      onStep: options.json ? progressAsJson() : (step, fraction) => onProgress?.(step, fraction),
      onIteration: ({ iteration, bleu }) => note(`xrs: round ${iteration}: BLEU ${bleu.toFixed(2)}`),
    }),
  );
  const { grammar, rules, pairs, skipped, bleu } = trained;
  const left = skipped > 0 ? ` (${formatCount(skipped)} skipped)` : '';
  note(
    `xrs: ${grammar}: ${plural(rules, 'rule')} from ${plural(pairs, 'pair')}${left}; BLEU ${bleu.toFixed(2)} on the development set.`,
  );
  if (options.json) await writeLines([JSON.stringify({ event: 'done', ...trained })]);
  return run.status;
}

export function defineTrain(program: Command): void {
  addCorpusOptions(
    program.command('train').description('extract rules, make a language model and tune the weights'),
  )
    .requiredOption('--dev-source <file>', 'the inputs to tune on')
    .requiredOption('--dev-target <file...>', 'their translations')
    .requiredOption('-o, --output <folder>', 'where grammar.xrs and its files go')
    .option('--order <n>', `of the language model (default ${trainedOrder})`, wholeNumber(mostOrder))
    .option('--iterations <n>', 'the most rounds of tuning', wholeNumber(1000))
    .option('--seed <n>', 'for tuning (default 1)', wholeNumber(2 ** 32 - 1))
    .option('--json', 'progress and the result, one JSON object per line')
    .action(exitWith(train));
}
