import { availableParallelism } from 'node:os';
import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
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
import type { SentenceFiles } from '../../training/corpus-sides';
import type { CountOptions } from '../../training/count-corpus';
import { defaultMemory, type Output } from '../../training/extraction';
import type { Preparation } from '../../training/prepare-corpus';
import { encodingOption, inputOption, jobsOption, textOption, treebankOption, wholeNumber } from '../options';
import { ExitStatus, note } from '../terminal';

type Settings = Omit<ExtractionSettings, 'method'>;

export type CorpusOptions = Partial<Settings> &
  Omit<Preparation, 'jobs' | 'heldBack' | 'onStep'> &
  Pick<Output, 'memory' | 'top' | 'minSeen' | 'prune' | 'numberExamples'> & { jobs?: number };

function pruningCost(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 up, such as 2.5.');
}

export function addOutputOptions(command: Command): Command {
  return command
    .option('--top <n>', 'keep the n most frequent rules of each source side', wholeNumber(1e9))
    .option(
      '--min-seen <n>',
      'drop rules with variables whose source side occurs fewer than n times',
      wholeNumber(1e9),
    )
    .option(
      '--prune <cost>',
      'drop rules that are not significant, unless they cost less than this; 0 prunes most (train: ghkm 8, hiero 2.5)',
      pruningCost,
    )
    .option('--no-prune', 'keep rules that are not significant')
    .option('--number-examples', 'write each example sentence once, and then refer to it by number')
    .option('--no-number-examples', 'write the example in full on every rule')
    .option(
      '--memory <MiB>',
      `how much memory the counts may take before they are written to disk (default: ${defaultMemory})`,
      wholeNumber(2048),
    );
}

function twoColumns(text: string): string[] {
  const names = text.split(text.includes(',') ? ',' : ':').map((name) => name.trim());
  if (names.length === 2 && !names.includes('')) return names;
  throw new InvalidArgumentError("Give the source's column and the target's, as in 2,3 or English,German.");
}

/** The flags that name a file with both sides, in place of `--source` and `--target`. */
export function addCorpusFileOptions(command: Command): Command {
  return command
    .option('--corpus <file>', "both sides in one file: TSV, CSV, TMX, or lines of 'source ||| target'")
    .option(
      '--columns <source,target>',
      'for --corpus: two column numbers from 1, headings or languages (default: the first two)',
      twoColumns,
    );
}

export function requireSentenceFiles({ corpus, columns, source, target }: SentenceFiles): void {
  if (corpus !== undefined && (source ?? target) !== undefined)
    throw new UserError('Give --corpus, or --source and --target, but not both.');
  if (corpus === undefined && (source === undefined || target === undefined))
    throw new UserError('Give the corpus: --source and --target, or --corpus for one file with both sides.');
  if (corpus === undefined && columns) throw new UserError('--columns is for --corpus.');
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
    .option('--source <file>', 'the source side of the corpus: sentences, trees or CoNLL-U')
    .option('--target <file>', 'the target side, in the same order');
  addCorpusFileOptions(command)
    .addOption(
      textOption(
        'the corpus is ordinary text in these languages, such as en:de; so is what the grammar takes and gives',
      ),
    )
    .option(
      '--align <file>',
      "word alignments: links i-j, source word first, counted from 0; or GIZA++'s A3 file (default: the words are aligned here)",
    )
    .option(
      '--reverse-align <file>',
      'alignments made in the other direction, also with the source word first',
    )
    .addOption(
      new Option(
        '--combine <how>',
        'how to combine the two directions of the alignment (default: as suits the method)',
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
  readonly options: CorpusOptions & Pick<CountOptions, 'jobs' | 'onBadPair'>;

  constructor(options: CorpusOptions) {
    const { align, reverseAlign, combine } = options;
    requireSentenceFiles(options);
    if (align === undefined && reverseAlign !== undefined)
      throw new UserError('--reverse-align needs --align.');
    if (combine && align !== undefined && reverseAlign === undefined)
      throw new UserError('--combine needs --reverse-align.');
    const onBadPair = ({ path, line, severity, message }: BadPair) => {
      note(`${path}:${line + 1}: ${severity}: ${message} The pair is skipped.`);
      if (severity === 'error') this.status = ExitStatus.foundErrors;
    };
    this.options = { ...options, jobs: options.jobs ?? availableParallelism(), onBadPair, note };
  }
}
