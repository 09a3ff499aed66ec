import { messageOf } from '../base/errors';
import { limits } from '../base/limits';
import { splitLines } from '../base/text';
import { formatCount } from '../base/wording';
import { searchMethods } from '../decode/search';
import { formatNames } from '../formats/formats';
import { InputSplitter, type NumberedInput } from '../input/input-splitter';
import type { ReadOptions } from '../io/disk';
import { checkEncoding } from '../io/text-blocks';
import type * as Public from './public';

// A caller in JavaScript has no compiler to check these.

export function checkedText(name: string, value: unknown): string {
  if (typeof value !== 'string') throw new TypeError(`${name} must be a string.`);
  return value;
}

function oneOf<Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice | undefined {
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  throw new TypeError(`${name} must be one of ${choices.join(', ')}.`);
}

function wholeNumber(name: string, value: number | undefined, most: number): number | undefined {
  if (value === undefined || (Number.isInteger(value) && value >= 1 && value <= most)) return value;
  throw new TypeError(`${name} must be a whole number from 1 to ${formatCount(most)}.`);
}

function checkedEncoding(encoding: string): string {
  try {
    return checkEncoding(encoding);
  } catch (cause) {
    throw new TypeError(messageOf(cause), { cause });
  }
}

export function checkedReadOptions({ format, encoding }: Public.ReadOptions): ReadOptions {
  return {
    format: oneOf('format', format, formatNames),
    encoding: encoding === undefined ? undefined : checkedEncoding(encoding),
  };
}

export function checkedWeights({ weights = {} }: Public.LoadOptions): [string, number][] {
  const entries = Object.entries(weights);
  const isRecord = Object.prototype.toString.call(weights) === '[object Object]';
  if (isRecord && entries.every(([, value]) => Number.isFinite(value))) return entries;
  throw new TypeError('weights must be an object of finite numbers, such as { words: 0.5 }.');
}

export function checkedSearch({ k, search, beam }: Public.TranslateOptions): Public.TranslateOptions {
  return {
    k: wholeNumber('k', k, limits.kBest),
    search: oneOf('search', search, searchMethods),
    beam: wholeNumber('beam', beam, 1e9),
  };
}

/** Reads the text as the command reads a file, but for blank lines around it. */
export function onlyInputOf(text: string): NumberedInput {
  const inputs: NumberedInput[] = [];
  const splitter = new InputSplitter((input) => inputs.push(input));
  const lines = checkedText('input', text).trim();
  for (const line of splitLines(lines)) splitter.push(line);
  splitter.flush();
  if (inputs.length === 1) return inputs[0];
  throw new TypeError(`input must be one sentence or tree, but holds ${formatCount(inputs.length)}.`);
}
