import { InvalidArgumentError, type Command } from 'commander';
import { parseDecimal } from '../../base/text';
import { settingRanges } from '../../frontend/formats/synthesis-model';
import { paperSettings, synthesisDefaults, type SynthesisTraining } from '../../training/train-synthesis';
import { wholeNumber } from '../options';

export type SynthesisOptions = Partial<SynthesisTraining> & { paper?: boolean };

/** The options that only synthesis takes. */
export const synthesisOnly = [
  ...Object.keys(synthesisDefaults).filter((name) => name !== 'examples'),
  'paper',
];

export function addSynthesisOptions(command: Command): Command {
  for (const [name, meaning] of [
    ['size', 's, the most words on a side of a phrase pair'],
    ['filter', 'λ, keep translation options at least this fraction as probable as the best'],
    ['chart', 'k, the hypotheses kept for each source word'],
    ['expansions', 'L, the most hypotheses expanded'],
    ['goal', 'β, the least fraction of the source words that must be translated'],
  ] as const) {
    command.option(`--${name} <n>`, `synthesis: ${meaning} (default: ${synthesisDefaults[name]})`, (text) => {
      const { holds, wanted } = settingRanges[name];
      if (holds(parseDecimal(text))) return Number(text);
      throw new InvalidArgumentError(`Give ${wanted}.`);
    });
  }
  return command
    .option(
      '--passes <n>',
      `synthesis: the most passes of learning over the corpus (default: ${synthesisDefaults.passes})`,
      wholeNumber(1000),
    )
    .option('--siblings', 'synthesis: a phrase may be several dependents of one head (default)')
    .option('--no-siblings', 'synthesis: a phrase must have a single root')
    .option('--syntax', 'synthesis: learn features of target and source syntax (default)')
    .option('--no-syntax', 'synthesis: learn no features of syntax')
    .option('--paper', 'synthesis: use the published s, λ, k, L and β, and --no-siblings');
}

export function synthesisTrainingOf(options: SynthesisOptions): SynthesisTraining {
  const given = Object.entries(options).filter(
    ([name, value]) => name in synthesisDefaults && value !== undefined,
  );
  return { ...synthesisDefaults, ...(options.paper && paperSettings), ...Object.fromEntries(given) };
}
