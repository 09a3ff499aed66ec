import { placeholder } from '../../base/placeholder';
import { anyPhraseLabel } from '../../grammar/rule';
import { printChild, printRoot, printSymbol } from '../print';
import { arrowToken } from './arrows';
import { startsWithKeyword } from './keywords';
import { isSurelyLabel, mayBeLabel } from './labels';
import type { Change, Finder, Written } from './written';

// Whole rules in the notation of a treebank, a parser generator, Prolog, a decoder or a spreadsheet.

/** Where a rule's source side and its target lie, without its name, attributes and comment. */
function sidesAround(written: Written, separator: RegExp) {
  const arrow = written.find(separator);
  if (!arrow || startsWithKeyword(written.text)) return undefined;
  const start = written.find(/^[^\s(]+:\s+(?!->|→|::=)/)?.end ?? 0;
  const end = written.find(/\s*\{[^{}]*\}\s*$/)?.start ?? written.end;
  const source = { start, end: Math.max(start, written.code.slice(0, arrow.start).trimEnd().length) };
  return { source, target: { start: arrow.end, end: Math.max(end, arrow.end) } };
}

/** `(NN dog) -> Hund`. A tree with no arrow is taken for a test. */
export const pennSource: Finder = (written) => {
  if (/^\(/.test(written.text) && !written.find(arrowToken))
    return { reason: "A tree to be translated follows 'test'.", respelled: `test ${written.text}` };
  const source = sidesAround(written, arrowToken)?.source;
  let tree = source && written.slice(source);
  if (
    tree &&
    /^\[.*\s.*\]$|^[A-Z]+\[[^=]*\]$/.test(tree) &&
    isSurelyLabel(/[A-Z]+/.exec(tree)?.[0] ?? '') &&
    !/^NP\[/.test(tree)
  )
    tree = tree.replaceAll('[', '(').replaceAll(']', ')');
  else if (!tree?.startsWith('(')) return undefined;
  const respelled = tree
    .replace(/^\(\s*(\([^]*\))\s*\)$/, '$1')
    .replace(/(?<=.)\(\s*([^\s()]+)\s+(x\d+)\s*\)/g, '$2:$1')
    .replace(/(?<=\s)\(\s*([^\s()]+)\s*\)/g, '$1')
    .replace(/(?<=^|[\s()])\(\s*([^\s()]+)\s*/g, '$1(');
  return {
    span: source,
    reason: 'In a rule, a label stands before its round bracket.',
    respelled: written.with([source!, respelled]),
  };
};

function looksLikeLabel(text: string): boolean {
  return /^<.+>$/.test(text) || /^\p{Lu}[\p{Lu}\d$_-]*(\[.*\])?$/u.test(text) || mayBeLabel(text);
}

const symbolPattern = /"(?:[^"\\]|\\.)*"|'[^']+'|\[[^\]]*\]|[^\s,]+/g;

/** One alternative of a context-free rule, as a rule that keeps the order of its parts. */
function transferRule(root: string, production: string): string | undefined {
  const symbols: string[] = production.match(symbolPattern) ?? [];
  const prob = /^\[?(0?\.\d+|1\.0*)\]?$/.exec(symbols.at(-1) ?? '')?.[1];
  if (prob) symbols.pop();
  const marksWords = symbols.some((symbol) => /^["'[]/.test(symbol));
  const [source, target]: string[][] = [[], []];
  let variables = 0;
  for (const symbol of symbols) {
    const word = /^["'[](.+)["'\]]$/.exec(symbol)?.[1];
    const stated = /^x\d+:(.+)/.exec(symbol)?.[1];
    const isLabel =
      stated ?? (marksWords || looksLikeLabel(symbol) || (/^[a-z]/.test(root) && symbols.length > 1));
    if (word === undefined && isLabel) {
      source.push(`x${++variables}:${stated ?? symbol.replace(/^<(.+)>$/, '$1')}`);
      target.push(`x${variables}`);
    } else {
      source.push(...(word ?? symbol).split(/,? +|(?<=\w),/).map(printChild));
      if (target.at(-1) !== placeholder) target.push(placeholder);
    }
  }
  if (source.length === 0) return undefined;
  return `${printRoot(root)}(${source.join(' ')}) -> ${target.join(' ')}${prob ? `  {prob=${prob}}` : ''}`;
}

/** Tells `S -> NP VP` and `np -> det, n` from `NATO -> OTAN` and `dog -> Hund`. */
function isProduction(left: string, right: string): boolean {
  if (mayBeLabel(left) || /^<.+>$|^[A-Z]+\[/.test(left)) return true;
  if (/^[a-z_]+$/.test(left))
    return (
      /^\s*['[]/.test(right) ||
      (right.includes(',') &&
        right
          .trim()
          .split(/[\s,]+/)
          .some(mayBeLabel))
    );
  return looksLikeLabel(left) && (/['"]/.test(right) || right.trim().split(/\s+/).some(mayBeLabel));
}

/** `S -> NP VP`, `<S> ::= <NP> <VP>` and `s --> np, vp`; or `dog -> Hund`, where the left side is no label. */
export const contextFreeRule: Finder = (written) => {
  const hasArrow = written.find(arrowToken) !== undefined;
  const sides = sidesAround(written, hasArrow ? arrowToken : /(?<=\s)::=(?=\s)/);
  if (!sides) return undefined;
  const [left, right] = [written.slice(sides.source), written.slice(sides.target)];
  if (
    left === '' ||
    /[(){}]|::=|->|→|=>/.test(
      written.code.slice(sides.source.start, sides.source.end) +
        written.code.slice(sides.target.start, sides.target.end),
    )
  )
    return undefined;
  if (/\s/.test(left) || (hasArrow && !isProduction(left, right))) {
    const reason = `A rule starts with a label, which is ${anyPhraseLabel} for a phrase pair.`;
    const [first, ...words] = left.split(/\s+/);
    const source =
      words.length > 0 && isSurelyLabel(first)
        ? `${first}(${words.join(' ')})`
        : `${anyPhraseLabel} ::= ${left}`;
    return { reason, respelled: written.with([sides.source, source]) };
  }
  const rules = right
    .split(/\s[|;]\s|(?<=['"\w>])\|(?=['"\w<])/)
    .map((production) => transferRule(left.replace(/^<(.+)>$/, '$1'), production));
  if (rules.includes(undefined)) return undefined;
  return {
    reason: "A rule has its children in brackets after its label, and their translation after '->'.",
    respelled: written.with([{ start: sides.source.start, end: sides.target.end }, rules.join('\n')]),
  };
};

/** A row of a spreadsheet or of a decoder's table: perhaps a label, then source, target and perhaps a number. */
export const columns: Finder = (written) => {
  if (startsWithKeyword(written.text) || written.find(/->|→|=>|::=|\n.*\S|[(){}]/)) return undefined;
  const line = written.slice({ start: 0, end: written.end });
  const separator = ['|||', '\t', ';', ','].find((text) => line.includes(text));
  // A comma and a space are more likely prose.
  if (!separator || (separator === ',' && line.includes(', '))) return undefined;
  const cells = line
    .split(separator)
    .map((cell) => cell.trim())
    .filter((cell) => cell !== '');
  const number =
    cells.length > 2 && /^[\d.,]+$/.test(cells.at(-1)!) ? Number(cells.pop()!.replace(',', '.')) : undefined;
  const label = cells.length === 3 ? cells.shift()!.replace(/^\[(.+)\]$/, '$1') : undefined;
  if (
    cells.length !== 2 ||
    (label !== undefined && !looksLikeLabel(label)) ||
    (number !== undefined && !(number > 0))
  )
    return undefined;
  // Moses ends each side of a hierarchical rule with its label.
  const [source, target] = cells.map((cell) =>
    cell
      .replace(/ \[X\]$/, '')
      .split(/\s+/)
      .map((word) => (/^"|^x\d/.test(word) ? word : printSymbol(word)))
      .join(' '),
  );
  const head =
    label === undefined || label === anyPhraseLabel
      ? `${anyPhraseLabel} ::= ${source}`
      : `${label}(${source})`;
  const attributes = number === undefined ? '' : `  {${number > 1 ? 'count' : 'prob'}=${number}}`;
  const span = { start: 0, end: written.end };
  return {
    span,
    reason: "A rule has no columns: it is a label, a source side, '->' and a translation.",
    respelled: written.with([span, `${head} -> ${target}${attributes}`]),
  };
};

/** `-> S(x2 x1)` and `-> x2:VP x1:NP`. */
export const structuredTarget: Finder = (written) => {
  const target = sidesAround(written, arrowToken)?.target;
  if (!target) return undefined;
  const inTarget = (pattern: RegExp) =>
    written.findAll(pattern).filter(({ start, end }) => start >= target.start && end <= target.end);
  const opens = inTarget(/(?<=[\s(])(\p{Lu}[^\s()]*\(|\(\p{Lu}[\p{Lu}$-]*\s+)/gu);
  const closes = inTarget(/\)/g);
  const removed =
    opens.length > 0 && opens.length === closes.length
      ? [...opens, ...closes]
      : inTarget(/(?<=\sx\d+):[^\s()]+/g);
  if (removed.length === 0) return undefined;
  return {
    reason: 'A target is a row of words and variables, with no labels.',
    respelled: written.with(...removed.map((span): Change => [span, ''])),
  };
};
