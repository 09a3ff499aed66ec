import { InvalidArgumentError, Option, type Command } from 'commander';
import { defaultBleuOrder } from '../../evaluate/bleu';
import { encodingOption, wholeNumber } from '../options';

export interface ScoringOptions {
  reference: string[];
  order: number;
  characters?: boolean;
  seed: number;
  encoding?: string;
}

export function seedOption(): Option {
  return new Option('--seed <n>', 'the same seed gives the same result').default(1).argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) < 2 ** 32) return Number(text);
    throw new InvalidArgumentError('Give a whole number from 0 to 4,294,967,295.');
  });
}

/** What `score` and `tune` share. */
export function withScoringOptions(command: Command): Command {
  return command
    .requiredOption('--reference <file...>', 'one or more translations of each sentence, a file for each')
    .option('--order <n>', "BLEU's longest n-gram", wholeNumber(50), defaultBleuOrder)
    .option('--characters', 'count characters, without spaces, in place of words')
    .addOption(seedOption())
    .addOption(encodingOption());
}
