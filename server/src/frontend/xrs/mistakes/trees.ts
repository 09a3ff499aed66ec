import type { Span } from '../../../base/range';
import { arrowToken, sidesAround } from './arrows';
import { isSurelyLabel } from './labels';
import type { Change, MistakeFinder } from './written';

/** `[NN dog]` and `NN[dog]`. `NP[sg]` is a label. */
function hasSquareBrackets(source: string): boolean {
  const [, first = '', second] = /^\[([A-Z]+)\s.*\]$|^(?!NP)([A-Z]+)\[[^=]*\]$/.exec(source) ?? [];
  return isSurelyLabel(second ?? first);
}

/** `(NN dog) -> Hund`. A tree with no arrow is taken for a test. */
export const pennSource: MistakeFinder = (written) => {
  if (written.text.startsWith('(') && !written.find(arrowToken))
    return { reason: "A tree to be translated follows 'test'.", respelled: `test ${written.text}` };
  const span = sidesAround(written, arrowToken)?.source;
  if (!span) return undefined;
  const source = written.slice(span);
  if (!source.startsWith('(') && !hasSquareBrackets(source)) return undefined;
  const tree = (source.startsWith('(') ? source : source.replaceAll('[', '(').replaceAll(']', ')'))
    .replace(/^\(\s*(\([^]*\))\s*\)$/, '$1') // a root without a label
    .replace(/(?<=.)\(\s*((?:\{[^{}]*\}|[^\s(){}])+)\s+(x\d+)\s*\)/g, '$2:$1') // (NP x1)
    .replace(/(?<=\s)\(\s*([^\s()]+)\s*\)/g, '$1') // (NP)
    .replace(/(?<=^|[\s()])\(\s*((?:\{[^{}]*\}|[^\s(){}])+)\s*/g, '$1(');
  return {
    span,
    reason: 'In a rule, a label stands before its round bracket.',
    respelled: written.with([span, tree]),
  };
};

/** `test NP(DT(the) NN(dog))`, in the brackets of a rule. */
export const ruleBracketsInTest: MistakeFinder = (written) => {
  const [whole, before, label] = /^(test\s+)([^\s()]+)\((?:(?!=>)[^])*\)/.exec(written.text) ?? [];
  if (!whole || !isSurelyLabel(label)) return undefined;
  const span = { start: before.length, end: whole.length };
  return {
    span,
    reason: "In a test's tree, a label stands inside its round bracket.",
    respelled: written.with([span, written.slice(span).replace(/(?<![^\s()])([^\s()]+)\(/g, '($1 ')]),
  };
};

/** `-> S(x2 x1)` and `-> x2:VP x1:NP`. */
export const structuredTarget: MistakeFinder = (written) => {
  const target = sidesAround(written, arrowToken)?.target;
  if (!target) return undefined;
  const inTarget = (pattern: RegExp) =>
    written.findAll(pattern).filter(({ start, end }) => start >= target.start && end <= target.end);
  const opens = inTarget(/(?<=[\s(])(\p{Lu}[^\s()¤]*\(|\(\p{Lu}[\p{Lu}$-]*\s+)/gu);
  const closes = inTarget(/\)/g);
  const losesNoBraces = (label: Span) =>
    written.code[label.end - 1] !== '¤' || written.text.slice(0, target.start).includes(written.slice(label));
  const removed =
    opens.length > 0 && opens.length === closes.length
      ? [...opens, ...closes]
      : inTarget(/(?=:)(?<=\sx\d+):[^\s()]+/g).filter(losesNoBraces);
  if (removed.length === 0) return undefined;
  return {
    reason: 'A target is a row of words and variables, with no labels.',
    respelled: written.with(...removed.map((span): Change => [span, ''])),
  };
};
