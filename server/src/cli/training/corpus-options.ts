import { availableParallelism } from 'node:os';
import { Argument, Option, type Command } from 'commander';
import { UserError } from '../../base/errors';
import { listOf } from '../../base/wording';
import { combinations } from '../../training/extract/alignment';
import {
  binarizations,
  commonSettings,
  methodNames,
  methods,
  type ExtractionSettings,
  type MethodName,
} from '../../training/extract/methods';
import type { BadPair } from '../../training/bad-pair';
import type { CountOptions } from '../../training/count-corpus';
import { defaultMemory, type Output } from '../../training/extraction';
import { encodingOption, inputOption, jobsOption, treebankOption, wholeNumber } from '../options';
import { ExitStatus, note } from '../terminal';

type Settings = Omit<ExtractionSettings, 'method'>;

export type CorpusOptions = Partial<Settings> &
  Omit<CountOptions, 'jobs' | 'onBadPair' | 'share'> &
  Pick<Output, 'memory' | 'top' | 'minSeen'> & { jobs?: number };

export function addOutputOptions(command: Command): Command {
  return command
    .option('--top <n>', 'keep the n most frequent rules of each source side', wholeNumber(1e9))
    .option(
      '--min-seen <n>',
      'drop rules with variables whose source side occurs fewer than n times',
      wholeNumber(1e9),
    )
    .option(
      '--memory <MiB>',
      `how much memory the counts may take before they are written to disk (default: ${defaultMemory})`,
      wholeNumber(2048),
    );
}

/** The flags that `extract` and `train` share. */
export function addCorpusOptions(command: Command, names: readonly string[] = methodNames): Command {
  command
    .addArgument(
      new Argument(
        '<method>',
        'the kind of rules; an option that begins with names of methods is for those only',
      ).choices(names),
    )
    .requiredOption('--source <file>', 'the source side of the corpus: sentences, trees or CoNLL-U')
    .requiredOption('--target <file>', 'the target side, in the same order')
    .requiredOption(
      '--align <file>',
      "word alignments: links i-j, source word first, counted from 0; or GIZA++'s A3 file",
    )
    .option(
      '--reverse-align <file>',
      'alignments made in the other direction, also with the source word first',
    )
    .addOption(
      new Option(
        '--combine <how>',
        "how to combine --align and --reverse-align (default: as in the method's paper)",
      ).choices(combinations),
    )
    .addOption(
      new Option('--binarize <side>', 'ghkm, tat: make the trees binary, branching to this side').choices(
        binarizations,
      ),
    )
    .option('--compose <n>', 'ghkm: the most minimal rules in one rule', wholeNumber(20))
    .option('--max-variables <n>', 'ghkm: the most variables in a composed rule', wholeNumber(30))
    .option('--max-words <n>', 'ghkm: the most source words in a composed rule', wholeNumber(100))
    .option('--height <n>', "tat: a template's greatest height", wholeNumber(20))
    .option('--children <n>', 'tat: the most children of a node', wholeNumber(100))
    .option('--phrases', 'tat: add phrase pairs; tables: add flat phrases')
    .option('--no-phrases', 'leave out phrase pairs and flat phrases')
    .option('--max-length <n>', 'the most words on a side of a phrase pair or flat phrase', wholeNumber(100))
    .option(
      '--max-symbols <n>',
      'hiero: the most source words and variables in a rule with variables',
      wholeNumber(100),
    )
    .option('--prior', "hiero: add Zhou's prior, from source trees")
    .option('--source-trees <file>', 'for --prior: parses of --source; failed parses are allowed')
    .option('--word-pairs', 'ghkm, tat, hiero: give each source word a phrase pair, as a last resort')
    .option('--no-word-pairs', 'leave out those last-resort pairs')
    .option('--examples', 'record with each rule a sentence pair that it came from')
    .option('--no-examples', 'record no example sentences')
    .addOption(inputOption('the source'))
    .addOption(inputOption('the target', '--target-input'))
    .addOption(treebankOption())
    .addOption(jobsOption())
    .addOption(encodingOption());
  return addOutputOptions(command);
}

const flagOf = (name: string) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** Refuses a flag that would have no effect. */
export function refuseInapplicable(method: string, options: CorpusOptions, names: readonly string[]): void {
  const inapplicable = names.filter((name) => options[name as keyof CorpusOptions] !== undefined);
  if (inapplicable.length > 0)
    throw new UserError(`The method ${method} does not take ${listOf(inapplicable.map(flagOf), 'or')}.`);
  if (options.combine && options.reverseAlign === undefined)
    throw new UserError('--combine needs --reverse-align.');
}

export function settingsOf(
  method: MethodName,
  options: CorpusOptions,
  defaults: Settings,
): ExtractionSettings {
  const given = (Object.keys(defaults) as (keyof Settings)[]).filter((name) => options[name] !== undefined);
  refuseInapplicable(
    method,
    options,
    given.filter((name) => !commonSettings.includes(name) && !methods[method].usedSettings.includes(name)),
  );
  if (options.sourceTrees !== undefined && !options.prior)
    throw new UserError('--source-trees is for --prior.');
  return { method, ...defaults, ...Object.fromEntries(given.map((name) => [name, options[name]])) };
}

/** Reports the pairs that are skipped, which decide the exit status. */
export class CorpusRun {
  status: number = ExitStatus.fine;
  readonly options: CountOptions;

  constructor(options: CorpusOptions) {
    const onBadPair = ({ path, line, severity, message }: BadPair) => {
      note(`${path}:${line + 1}: ${severity}: ${message} The pair is skipped.`);
      if (severity === 'error') this.status = ExitStatus.foundErrors;
    };
    this.options = { ...options, jobs: options.jobs ?? availableParallelism(), onBadPair, note };
  }
}
