// Source sides in `.xrs` notation. They are printed here, and not in `frontend`, because explanations quote them.

import { sourceLabel } from './category';
import type { Rule } from './rule';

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

/** Variables are numbered from x1, left to right. */
export function printSource({
  shape,
  root: category,
  source,
}: Pick<Rule, 'shape' | 'root' | 'source'>): string {
  const root = sourceLabel(category);
  const print = shape === 'tree' ? printChild : printSymbol;
  let text = `${printRoot(root)}${shape === 'tree' ? '(' : ' ::= '}`;
  let variables = 0;
  let separator = '';
  for (const item of source) {
    if (item.kind === 'close') text += ')';
    else if (item.kind === 'open') text += `${separator}${print(item.text)}(`;
    else if (item.kind === 'word') text += separator + print(item.text);
    else text += `${separator}x${++variables}:${print(sourceLabel(item.text))}`;
    separator = item.kind === 'open' ? '' : ' ';
  }
  return shape === 'tree' ? `${text})` : text;
}
