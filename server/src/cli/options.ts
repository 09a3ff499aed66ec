import { InvalidArgumentError, Option } from 'commander';
import { parseDecimal } from '../base/text';
import { formatCount } from '../base/wording';
import { searchMethods } from '../engine/decode/search';
import { formatNames } from '../frontend/formats/formats';
import { inputKinds } from '../engine/input/input-options';
import { readLanguages } from '../engine/text/languages';
import { checkEncoding } from '../host/io/text-blocks';

export function wholeNumber(most: number, least = 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${formatCount(most)}.`);
  };
}

export const seedNumber = wholeNumber(2 ** 32 - 1, 0);

export function positiveNumber(text: string): number {
  if (parseDecimal(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number above 0.');
}

export function fraction(text: string): number {
  if (parseDecimal(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 1.');
}

export function exitWith<Arguments extends unknown[]>(run: (...args: Arguments) => Promise<number>) {
  return async (...args: Arguments) => {
    process.exitCode = await run(...args);
  };
}

export function formatOption(): Option {
  return new Option('--format <format>', "the grammar's format (default: detected)").choices(formatNames);
}

export function modelOption(): Option {
  return new Option('--lm <file>', "an ARPA language model, in place of the grammar's own");
}

export function searchOption(): Option {
  return new Option(
    '--search <method>',
    'how to search (default: beam with a language model, exact without)',
  ).choices(searchMethods);
}

export function outputOption(): Option {
  return new Option(
    '-o, --output <file>',
    'the file to write, compressed if its name ends in .gz (default: standard output)',
  );
}

export function jobsOption(): Option {
  return new Option('--jobs <n>', 'how many threads to use (default: one for each core)').argParser(
    wholeNumber(256),
  );
}

export function encodingOption(): Option {
  return new Option(
    '--encoding <name>',
    'the encoding of files that are not Unicode, such as gbk or euc-jp',
  ).argParser(checkEncoding);
}

/** `what` is the file or the text that the option is about. */
export function inputOption(what: string, flag = '--input'): Option {
  return new Option(`${flag} <kind>`, `how to read ${what} (default: detected)`).choices(inputKinds);
}

export function textOption(
  description = 'take and give ordinary text in these languages, such as en:de',
): Option {
  return new Option('--text <source:target>', description).argParser((written) => {
    const languages = readLanguages(written);
    if ('error' in languages) throw new InvalidArgumentError(languages.error);
    return languages;
  });
}

export function treebankOption(): Option {
  return new Option('--treebank', 'drop traces, function tags and indices from trees');
}
