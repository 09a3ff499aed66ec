import { cite } from '../../../base/wording';
import { isListOfLabels } from './labels';
import type { Change, MistakeFinder } from './written';

/** The `;` of C and BNF tools, and the full stop of Prolog. */
export const terminator: MistakeFinder = (written) => {
  const { source, target } = written.sides;
  let span = written.find(/(?=[;.]\s*$)(?<=[\s)]x\d+|[}"\]])./);
  if (written.isBroken) span ??= written.find(/(?<!\s)\s*;(?=\s*$)|(?=\.\s*$)(?<=(-->|:-).*)\./);
  else if (!written.hasVariableError) {
    // A word may well end in a full stop, and a semicolon may translate punctuation or end an entity: &amp;
    const hasPunctuation = source.some(({ kind, text }) => kind === 'word' && /\p{P}/u.test(text));
    const { syntax } = written;
    // A longer phrase pair may have been cut from text that was not tokenised.
    const isShort =
      syntax.kind === 'rule' ? syntax.shape === 'tree' || source.length === 1 : syntax.kind === 'test';
    const isGlued = /^[\p{L}\p{M}]+;$/u.test(target.at(-1)?.text ?? '');
    span = isShort && isGlued && !hasPunctuation ? written.find(/;(?=\s*$)/) : undefined;
  } else span ??= written.find(/(?<=\S);(?=\s*$)/);
  if (!span) return undefined;
  return {
    code: 'stray-punctuation',
    span,
    reason: `A statement ends with its line, and needs no ${cite(written.slice(span).trim())}.`,
    respelled: written.with([span, '']),
    words: written.bareWords(target.slice(-1)),
  };
};

/** `S(x1:NP,x2:VP) -> x2, x1` and `S(NP,VP)`. Only between children, and before white space, does a comma separate. */
export const commasBetweenVariables: MistakeFinder = (written) => {
  const { source, target } = written.sides;
  const lists = written.bareWords([...source, ...target]).filter(({ text }) => isListOfLabels(text));
  const commas = written.hasVariableError
    ? written.findAll(/(?=,x\d)(?<=[\s(,]x\d+(:[^\s(),]+)?),|(?=,\s)(?<=[\s,]x\d+),/g)
    : written
        .findAll(/,/g)
        .filter(({ start }) => lists.some((list) => list.start < start && start < list.end));
  if (commas.length === 0) return undefined;
  const changes = commas.map((comma): Change => [comma, /\s/.test(written.text[comma.end]) ? '' : ' ']);
  return {
    code: 'stray-punctuation',
    span: lists[0],
    reason: 'Spaces separate the parts of a rule, and commas do not.',
    respelled: written.with(...changes),
    words: lists,
  };
};

/** `x1: NP` and `x1 : NP`. */
export const spacedLabel: MistakeFinder = (written) => {
  const colons = written.findAll(/(?=[ :])(?<=[\s(]x\d+)( +: *|: +)(?=\p{L})/gu);
  if (colons.length === 0) return undefined;
  return {
    reason: 'No space stands between a variable and its label.',
    respelled: written.with(...colons.map((colon): Change => [colon, ':'])),
  };
};
