import { anyPhraseLabel } from '../../../engine/grammar/rule';
import { printSymbol } from '../print';
import { startsWithKeyword } from './keywords';
import { looksLikeLabel } from './labels';
import type { MistakeFinder } from './written';

function cellsOf(line: string): string[] {
  const separator = ['|||', '\t', ';', ','].find((text) => line.includes(text));
  // A comma and a space are more likely prose.
  if (!separator || (separator === ',' && line.includes(', '))) return [];
  return line.split(separator).flatMap((cell) => cell.trim() || []);
}

function sideOf(cell: string): string {
  // Moses ends each side of a hierarchical rule with its label.
  const words = cell.replace(/ \[X\]$/, '').split(/\s+/);
  return words.map((word) => (/^"|^x\d/.test(word) ? word : printSymbol(word))).join(' ');
}

/** A row of a spreadsheet or of a decoder's table: perhaps a label, then source, target and perhaps a number. */
export const columns: MistakeFinder = (written) => {
  if (startsWithKeyword(written.text) || written.find(/->|→|=>|::=|\n.*\S|[(){}¤]/)) return undefined;
  const span = { start: 0, end: written.end };
  const cells = cellsOf(written.slice(span));
  const hasNumber = cells.length > 2 && /^[\d.,]+$/.test(cells.at(-1)!);
  const number = hasNumber ? Number(cells.pop()!.replace(',', '.')) : 1;
  const label = cells.length === 3 ? cells.shift()!.replace(/^\[(.+)\]$/, '$1') : anyPhraseLabel;
  if (cells.length !== 2 || !looksLikeLabel(label) || !(number > 0)) return undefined;

  const [source, target] = cells.map(sideOf);
  const head = label === anyPhraseLabel ? `${label} ::= ${source}` : `${label}(${source})`;
  const attributes = hasNumber ? `  {${number > 1 ? 'count' : 'prob'}=${number}}` : '';
  return {
    span,
    reason: "A rule has no columns: it is a label, a source side, '->' and a translation.",
    respelled: written.with([span, `${head} -> ${target}${attributes}`]),
  };
};
