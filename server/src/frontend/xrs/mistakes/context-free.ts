import { placeholder } from '../../../base/placeholder';
import type { Span } from '../../../base/range';
import { anyPhraseLabel } from '../../../engine/grammar/rule';
import { printChild, printRoot } from '../print';
import { arrowToken, sidesAround } from './arrows';
import { isSurelyLabel, looksLikeLabel, mayBeLabel } from './labels';
import type { MistakeFinder } from './written';

// Rules with a single side, as NLTK, BNF and Prolog have them.

/** A word in quotes, Prolog's list of words or a probability, or else a bare symbol. */
const symbolPattern = /"(?:[^"\\]|\\.)*"|'[^']+'|\[[^\]]*\]|(?:\{[^{}]*\}|[^\s,])+/g;

/** A label or word, and the braces on it. */
function splitBraces(symbol: string): [string, string] {
  const at = symbol.search(/(?<=.)\{[^{}]*\}$/);
  return at < 0 ? [symbol, ''] : [symbol.slice(0, at), symbol.slice(at)];
}

/** One alternative of a context-free rule, as a rule that keeps the order of its parts. */
function transferRule(head: string, production: string): string | undefined {
  const [root, rootBraces] = splitBraces(head);
  const symbols: string[] = production.match(symbolPattern) ?? [];
  const prob = /^\[?(0?\.\d+|1\.0*)\]?$/.exec(symbols.at(-1) ?? '')?.[1];
  if (prob) symbols.pop();
  const marksWords = symbols.some((symbol) => /^["'[]/.test(symbol));
  const [source, target]: string[][] = [[], []];
  let variables = 0;
  for (const [symbol, braces] of symbols.map(splitBraces)) {
    const word = /^["'[](.+)["'\]]$/.exec(symbol)?.[1];
    const stated = /^x\d+:(.+)/.exec(symbol)?.[1];
    const isLabel =
      stated ?? (marksWords || looksLikeLabel(symbol) || (/^[a-z]/.test(root) && symbols.length > 1));
    if (word === undefined && isLabel) {
      source.push(`x${++variables}:${stated ?? symbol.replace(/^<(.+)>$/, '$1')}${braces}`);
      target.push(`x${variables}`);
    } else {
      source.push(...(word ?? symbol).split(/,? +|(?<=\w),/).map(printChild));
      source[source.length - 1] += braces;
      if (target.at(-1) !== placeholder) target.push(placeholder);
    }
  }
  if (source.length === 0) return undefined;
  return `${printRoot(root)}${rootBraces}(${source.join(' ')}) -> ${target.join(' ')}${prob ? `  {prob=${prob}}` : ''}`;
}

/** Tells `S -> NP VP` and `subject -> det, n` from `NATO -> OTAN` and `dog -> Hund`. */
function isProduction(left: string, right: string): boolean {
  if (mayBeLabel(left) || /^<.+>$|^[A-Z]+\[/.test(left)) return true;
  const hasLabel = right.split(/[\s,]+/).some(mayBeLabel);
  const isProlog = /^[a-z_]+$/.test(left);
  if (isProlog) return /^\s*['[]/.test(right) || (hasLabel && right.includes(','));
  return looksLikeLabel(left) && (hasLabel || /['"]/.test(right));
}

/** `S -> NP VP`, `<S> ::= <NP> <VP>` and `s --> np, vp`; or `dog -> Hund`, where the left side is no label. */
export const contextFreeRule: MistakeFinder = (written) => {
  const hasArrow = written.find(arrowToken) !== undefined;
  const sides = sidesAround(written, hasArrow ? arrowToken : /(?<=\s)::=(?=\s)/);
  if (!sides) return undefined;
  const [left, right] = [written.slice(sides.source), written.slice(sides.target)];
  const isFlat = ({ start, end }: Span) => !/[(){}]|::=|->|→|=>/.test(written.code.slice(start, end));
  if (left === '' || !isFlat(sides.source) || !isFlat(sides.target)) return undefined;
  const plain = ({ start, end }: Span) => written.slice({ start, end }).replace(/\{[^{}]*\}/g, '');
  if (
    /\s/.test(plain(sides.source)) ||
    (hasArrow && !isProduction(plain(sides.source), plain(sides.target)))
  ) {
    const reason = `A rule starts with a label, which is ${anyPhraseLabel} for a phrase pair.`;
    const [first, ...words] = left.split(/\s+(?![^{}]*\})/);
    const source =
      words.length > 0 && isSurelyLabel(splitBraces(first)[0])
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
