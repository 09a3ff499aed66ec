import type { Command } from 'commander';
import { defaultBleuOrder } from '../../training/evaluate/bleu';
import type { InputChoices } from '../../engine/input/input-options';
import { encodingOption, seedNumber, treebankOption, wholeNumber } from '../options';

export interface ScoringOptions extends InputChoices {
  reference: string[];
  order: number;
  characters?: boolean;
  seed: number;
  encoding?: string;
}

/** What `score` and `tune` share. */
export function withScoringOptions(command: Command): Command {
  return command
    .requiredOption('--reference <file...>', 'reference translations: each file has one for every sentence')
    .option('--order <n>', "BLEU's longest n-gram", wholeNumber(50), defaultBleuOrder)
    .option('--characters', 'count characters, without spaces, in place of words')
    .option('--seed <n>', 'the random seed; the same seed gives the same result', seedNumber, 1)
    .addOption(treebankOption())
    .addOption(encodingOption());
}
