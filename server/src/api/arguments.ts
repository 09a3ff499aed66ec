import { messageOf } from '../base/errors';
import { limits } from '../base/limits';
import { formatCount } from '../base/wording';
import { searchMethods } from '../engine/decode/search';
import type { Grammar } from '../engine/grammar/grammar';
import { whyNotReversible } from '../engine/grammar/reversed';
import { formatNames } from '../frontend/formats/formats';
import { inputKinds, type InputChoices, type InputOptions } from '../engine/input/input-options';
import { splitText, type NumberedInput } from '../engine/input/input-splitter';
import { readLanguages, type Languages } from '../engine/text/languages';
import type { ReadOptions } from '../host/io/disk';
import { checkEncoding } from '../host/io/text-blocks';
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

export function checkedLanguages({ text }: { text?: string }): Languages | undefined {
  if (text === undefined) return undefined;
  const languages = readLanguages(checkedText('text', text));
  if ('error' in languages) throw new TypeError(`text must name two languages. ${languages.error}`);
  return languages;
}

export function checkedSearch({ k, search, beam }: Public.TranslateOptions): Public.TranslateOptions {
  return {
    k: wholeNumber('k', k, limits.kBest),
    search: oneOf('search', search, searchMethods),
    beam: wholeNumber('beam', beam, 1e9),
  };
}

export function checkedReverse({ reverse }: Public.TranslateOptions, grammar: Grammar): boolean {
  const obstacle = oneOf('reverse', reverse, [true, false]) && whyNotReversible(grammar);
  if (obstacle) throw new TypeError(obstacle);
  return reverse === true;
}

export function checkedInputChoices({ input, treebank }: Public.TranslateOptions): InputChoices {
  return { input: oneOf('input', input, inputKinds), treebank: oneOf('treebank', treebank, [true, false]) };
}

/** Reads the text as the command reads a file, but for blank lines around it. */
export function onlyInputOf(text: string, options: InputOptions): NumberedInput & { warnings: string[] } {
  const { inputs, warnings } = splitText(checkedText('input', text), options);
  if (inputs.length === 1) return { ...inputs[0], warnings: warnings.map(({ message }) => message) };
  throw new TypeError(`input must be one sentence or tree, but holds ${formatCount(inputs.length)}.`);
}
