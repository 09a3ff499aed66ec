import { InvalidArgumentError, type Command } from 'commander';
import { UserError } from '../../base/errors';
import { formatCount, plural } from '../../base/wording';
import { textStatement } from '../../engine/text/languages';
import { defaultSettings, type MethodName } from '../../training/extract/methods';
import { corpusPaths } from '../../training/corpus';
import type { CountOptions } from '../../training/count-corpus';
import { extractGrammar, mergeShards } from '../../training/extraction';
import { needsOf, withCorpus } from '../../training/prepare-corpus';
import type { RuleOutput } from '../../training/rule-lines';
import { exitWith, outputOption } from '../options';
import { checkOutput, writeOutput } from '../output';
import { withProgress } from '../progress';
import { ExitStatus, note } from '../terminal';
import {
  addCorpusOptions,
  addOutputOptions,
  CorpusRun,
  settingsOf,
  type CorpusOptions,
} from './corpus-options';

interface Options extends CorpusOptions {
  output?: string;
  shard?: true | CountOptions['share'];
}

function share(text: string): CountOptions['share'] {
  const [number, of] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (number >= 1 && number <= of) return { number, of };
  throw new InvalidArgumentError('Give i/n, with i from 1 to n.');
}

async function extract(method: MethodName, options: Options): Promise<number> {
  const { shard, top, minSeen, prune, numberExamples, output } = options;
  if (shard && (top ?? minSeen ?? prune ?? numberExamples) !== undefined)
    throw new UserError(
      "A shard keeps all its rules. Give --top, --min-seen, --prune and --number-examples to 'xrs merge'.",
    );
  const settings = settingsOf(method, options, { ...defaultSettings, phrases: method === 'tables' });
  await checkOutput(output, corpusPaths(options));
  const run = new CorpusRun(options);
  if (shard === true && options.align === undefined)
    note(
      "xrs: warning: Only this part of the corpus is aligned. 'xrs align' on the whole of it gives better links.",
    );
  const { pairs, skipped, rules } = await withProgress((onProgress) =>
    withCorpus({ ...run.options, onStep: onProgress }, needsOf(settings, options), (corpus) =>
      extractGrammar(
        { ...settings, textStatement: options.text && textStatement(options.text) },
        {
          ...run.options,
          corpus,
          asShard: shard !== undefined,
          share: shard === true ? undefined : shard,
          onProgress,
          write: (pieces) => writeOutput(output, pieces),
        },
      ),
    ),
  );
  const made = rules === undefined ? 'a shard' : plural(rules, 'rule');
  note(
    `xrs: ${made} from ${plural(pairs, 'pair')}${skipped > 0 ? `; ${formatCount(skipped)} skipped` : ''}.`,
  );
  return run.status;
}

async function merge(shards: string[], options: Pick<Options, 'output' | 'memory' | keyof RuleOutput>) {
  await checkOutput(options.output, shards);
  const rules = await withProgress((onProgress) =>
    mergeShards(shards, { ...options, onProgress, write: (pieces) => writeOutput(options.output, pieces) }),
  );
  note(`xrs: ${plural(rules, 'rule')} from ${plural(shards.length, 'shard')}.`);
  return ExitStatus.fine;
}

export function defineExtract(program: Command): void {
  addCorpusOptions(program.command('extract').description('extract rules from a corpus'))
    .option(
      '--shard [i/n]',
      "write counts for 'xrs merge' in place of a grammar; with i/n, only of every n-th sentence pair, starting at the i-th",
      share,
    )
    .addOption(outputOption())
    .action(exitWith(extract));
  addOutputOptions(program.command('merge').description("make one grammar of the shards of 'xrs extract'"))
    .argument('<shard...>', "files written by 'xrs extract --shard'")
    .addOption(outputOption())
    .action(exitWith(merge));
}
