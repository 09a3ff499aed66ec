import { InvalidArgumentError, Option, type Command } from 'commander';
import { UserError } from '../../base/errors';
import { limits } from '../../base/limits';
import { plural } from '../../base/wording';
import { inputOptionsFor } from '../../engine/decode/input-options';
import { defaultRescoredList } from '../../engine/decode/search';
import { unsegmentedWarnings } from '../../training/evaluate/tokenisation';
import type { InputKind } from '../../engine/input/input-options';
import { requireOneStandardInput } from '../../host/io/inputs';
import { readDevSet } from '../../training/references';
import { tuneWeights, type TuneOptions } from '../../training/tuning';
import { printWeights } from '../../frontend/transform/xrs-output';
import { mertDefaults } from '../../training/tune/mert';
import { tuningMethods, type Iteration } from '../../training/tune/tuner';
import { GrammarArgument, type ModelOptions } from '../grammar-argument';
import {
  exitWith,
  formatOption,
  inputOption,
  jobsOption,
  modelOption,
  searchOption,
  textOption,
  wholeNumber,
} from '../options';
import { checkOutput, writeOutput } from '../output';
import { withProgress } from '../progress';
import { ExitStatus, note } from '../terminal';
import { tokenisationOf, withScoringOptions, type ScoringOptions } from './scoring-options';

type Options = ScoringOptions &
  ModelOptions &
  TuneOptions & { source: string; output: string; targetInput?: InputKind };

function featureNames(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.includes('')) throw new InvalidArgumentError('Give names with commas between, such as lm,words.');
  return names;
}

function checkGridOptions({ search = 'rescore', features, iterations, restarts }: Options): void {
  if (search !== 'rescore') throw new UserError('The grid finds weights for --search rescore only.');
  if ((features ?? iterations ?? restarts) !== undefined)
    note('xrs: --features, --iterations and --restarts have no effect on the grid.');
}

function noteIteration({ iteration, bleu, lengthRatio, candidates }: Iteration): void {
  note(
    `xrs: iteration ${iteration}: BLEU ${bleu.toFixed(2)}, length ratio ${lengthRatio.toFixed(3)}, ${plural(candidates, 'candidate')}`,
  );
}

async function tune(grammarPath: string, options: Options): Promise<number> {
  const { source, reference, output, method } = options;
  const inputs = [grammarPath, source, ...reference, options.lm];
  requireOneStandardInput([...inputs, options.weights]);
  if (method === 'grid') checkGridOptions(options);
  await checkOutput(output, inputs);
  const argument = await GrammarArgument.openToDecode(grammarPath, options);
  const grammar = await argument.grammarToDecode(options);
  const { encoding, targetInput } = options;
  const tokenisation = tokenisationOf(options, grammar.settings.text?.target);
  const reading = { ...inputOptionsFor(grammar, options), targetInput, encoding, note, tokenisation };
  const dev = await readDevSet(source, reference, reading);
  if (!options.characters)
    for (const warning of unsegmentedWarnings([
      { path: reference[0], sentences: dev.references.map(([words]) => ({ text: words.join(' '), words })) },
    ]))
      note(`xrs: warning: ${warning}`);
  const failed = dev.inputs.filter((input) => !input).length;
  if (failed > 0)
    note(`xrs: ${source} has ${plural(failed, 'failed parse')}; each counts as an empty output.`);
  const { weights, bleu, startBleu, lengthRatio } = await withProgress((onProgress) =>
    tuneWeights(grammar, dev, {
      ...options,
      onProgress: (iteration, fraction) => onProgress?.(`iteration ${iteration}`, fraction),
      onIteration: noteIteration,
    }),
  );
  const search = method === 'grid' ? 'rescore' : options.search;
  const list = method === 'grid' ? (options.k ?? options.beam) : undefined;
  const usage = search ? `, for --search ${search}${list ? ` --beam ${list}` : ''}` : '';
  const scoring = tokenisation
    ? `, scored with --tokenize ${tokenisation.tokenize}${tokenisation.lowercase ? ' --lowercase' : ''}`
    : '';
  const summary = `BLEU ${bleu.toFixed(2)} (from ${startBleu.toFixed(2)}), length ratio ${lengthRatio.toFixed(3)}, on ${plural(dev.inputs.length, 'sentence')}${scoring}${usage}`;
  await writeOutput(output, [`# Tuned by ${method}: ${summary}.\n${printWeights(weights)}\n`]);
  note(`xrs: ${summary}.`);
  return ExitStatus.fine;
}

export function defineTune(program: Command): void {
  const { k, beam, iterations, restarts } = mertDefaults;
  withScoringOptions(program.command('tune'))
    .description('find the weights that give the best BLEU on a development set')
    .argument('<grammar>', 'a grammar, a rule table or a decoder configuration')
    .requiredOption('--source <file>', 'the development set: sentences, trees or CoNLL-U')
    .addOption(inputOption('the source'))
    .addOption(inputOption('the references', '--target-input'))
    .requiredOption('-o, --output <file>', 'the file to write the weights to; - is standard output')
    .addOption(
      new Option('--method <method>', "Och's minimum error rate training, or Huang's grid")
        .choices(tuningMethods)
        .default('mert'),
    )
    .option('--features <a,b,c>', 'tune only the weights of these features', featureNames)
    .option('--weights <file>', "weights to start from, in place of the grammar's own of the same name")
    .addOption(textOption())
    .addOption(modelOption())
    .addOption(searchOption())
    .option(
      '--beam <n>',
      `hypotheses per node (default: up to ${beam}); with --search rescore, how many translations are rescored`,
      wholeNumber(1e9),
    )
    .option(
      '-k <n>',
      `the length of the k-best lists (default: ${k}; ${defaultRescoredList} for the grid)`,
      wholeNumber(limits.kBest),
    )
    .option(
      '--iterations <n>',
      `the most rounds of decoding and optimising (default: ${iterations})`,
      wholeNumber(1000),
    )
    .option(
      '--restarts <n>',
      `how many random starting points each round tries (default: ${restarts})`,
      wholeNumber(1000),
    )
    .addOption(jobsOption())
    .addOption(formatOption())
    .action(exitWith(tune));
}
