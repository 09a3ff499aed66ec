// Source sides in `.xrs` notation. They are printed here, and not in `frontend`, because explanations quote them.

import { sourceLabel } from './category';
import type { Braces, Inflection, Rule } from './rule';

const needsQuotes = /[\s(){}"]|^#|^(->|\u2192|::=|<=>|=>)$|^x\d+(:|$)/;
const keywordOrName = /^(source|target|map|import|lm|start|weights|glue|test)$|.:$/;

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** A word or label as it has to be written. */
export function printSymbol(text: string): string {
  return needsQuotes.test(text) ? quote(text) : text;
}

/** Between brackets, a comma at the end would be read as a separator. */
export function printChild(text: string): string {
  return /.,$/.test(text) ? quote(text) : printSymbol(text);
}

export function printRoot(label: string): string {
  return keywordOrName.test(label) ? quote(label) : printSymbol(label);
}

/** The pattern of an item that needs no quotes. It has none of the signs that other notations put between values. */
export const bareItem = '[^\\s(){}"=,;|]+';
const isBareItem = new RegExp(`^(?![#/%]|--|(->|\u2192)$)${bareItem}(?<!:)$`);

/** A value, or another item in braces, as it has to be written. */
export function printItem(text: string): string {
  return isBareItem.test(text) ? text : quote(text);
}

/** Empty if there are no items. */
export function printBraces(braces: Braces = []): string {
  return braces.length === 0 ? '' : `{${braces.map(printItem).join(' ')}}`;
}

/** A word of a rule, or a stem with its braces. */
export function printWord(word: string, form: Inflection | undefined, print = printSymbol): string {
  if (!form) return print(word);
  return (word === '' ? quote(word) : print(word)) + printBraces([form.paradigm, ...form.choice]);
}

/** Variables are numbered from x1, left to right. A `copy` rule has no sides, and is printed whole. */
export function printSource({
  shape,
  root: category,
  source,
  agreement,
  openClass,
}: Pick<Rule, 'shape' | 'root' | 'source' | 'agreement' | 'openClass'>): string {
  const root = sourceLabel(category);
  const rootBraces = printBraces(agreement?.root);
  if (openClass) return `copy ${openClass} as ${printSymbol(root)}${rootBraces}`;
  const print = shape === 'tree' ? printChild : printSymbol;
  let text = `${printRoot(root)}${rootBraces}${shape === 'tree' ? '(' : ' ::= '}`;
  let variables = 0;
  let separator = '';
  for (let at = 0; at < source.length; at++) {
    const item = source[at];
    if (item.kind === 'close') text += ')';
    else if (item.kind === 'open') text += `${separator}${print(item.text)}(`;
    else if (item.kind === 'word')
      text += separator + printWord(item.text, agreement?.sourceForms[at], print);
    else {
      const braces = printBraces(agreement?.variables[variables]);
      text += `${separator}x${++variables}:${print(sourceLabel(item.text))}${braces}`;
    }
    separator = item.kind === 'open' ? '' : ' ';
  }
  return shape === 'tree' ? `${text})` : text;
}
