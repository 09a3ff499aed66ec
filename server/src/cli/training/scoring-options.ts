import { Option, type Command } from 'commander';
import { defaultBleuOrder } from '../../training/evaluate/bleu';
import {
  tokeniserFor,
  tokeniserNames,
  type Tokenisation,
  type TokeniserName,
} from '../../training/evaluate/tokenisers';
import type { InputChoices } from '../../engine/input/input-options';
import { encodingOption, seedNumber, treebankOption, wholeNumber } from '../options';

export interface ScoringOptions extends InputChoices {
  reference: string[];
  order: number;
  characters?: boolean;
  tokenize?: TokeniserName;
  lowercase?: boolean;
  seed: number;
  encoding?: string;
}

/** Set if raw text is to be compared: the options ask for that, or it is known to be ordinary text in `language`. */
export function tokenisationOf(
  { tokenize, lowercase = false, characters }: ScoringOptions,
  language?: string,
): Tokenisation | undefined {
  if (tokenize === undefined && !lowercase && language === undefined) return undefined;
  const usual = language === undefined ? 'none' : tokeniserFor(language);
  return { tokenize: tokenize ?? (characters ? 'char' : usual), lowercase };
}

/** What `score` and `tune` share. */
export function withScoringOptions(command: Command): Command {
  return command
    .requiredOption('--reference <file...>', 'reference translations: each file has one for every sentence')
    .option('--order <n>', "BLEU's longest n-gram", wholeNumber(50), defaultBleuOrder)
    .option('--characters', 'count characters, without spaces, in place of words')
    .addOption(
      new Option('--tokenize <name>', 'compare raw text as sacreBLEU does, with its tokeniser of this name')
        .choices(tokeniserNames)
        .conflicts('characters'),
    )
    .option('--lowercase', "ignore case, as sacreBLEU's --lowercase does")
    .option('--seed <n>', 'the random seed; the same seed gives the same result', seedNumber, 1)
    .addOption(treebankOption())
    .addOption(encodingOption());
}
