import { placeholder } from '../../../base/placeholder';
import type { Span } from '../../../base/range';
import { cite } from '../../../base/wording';
import { startsWithKeyword } from './keywords';
import { at, type Mistake, type MistakeFinder, type WrittenStatement } from './written';

export const arrowToken = /(?<=^|[\s)¤])(->|→)(?=[\s(]|$)/;
const testArrow = /(?<=[\s")_¤])<?=>(?=[\s"(]|$)/;
const arrowLike = /(?<![<=-])(-{1,3}>|={1,2}>|[—–]>|[→⟶⇒⟹➔➜])/;

/** The arrow in place of `span`, with a space on each side. */
function withArrow(written: WrittenStatement, span: Span, arrow: string): string {
  const { text } = written;
  const space = (offset: number) => (/\S/.test(text[offset] ?? '') ? ' ' : '');
  return written.with([span, space(span.start - 1) + arrow + space(span.end)]);
}

/** `NN(dog) => Hund`, `NN(dog)->Hund`, `NN(dog) = Hund`, and `X -> a -> b` for `X ::= a -> b`. */
export const foreignArrow: MistakeFinder = (written) => {
  const isMap = written.find(/^map\s/);
  if (startsWithKeyword(written.text) && !isMap && !written.find(/^(source|target)\s/)) return undefined;
  if (isMap) {
    const span = written.find(/(?<=\s)(<?[-=]+>|[→↔⇔=])(?=\s)/);
    if (!span || written.slice(span) === '<=>') return undefined;
    return { span, reason: "A map joins its rows with '<=>'.", respelled: written.with([span, '<=>']) };
  }
  if (written.find(arrowToken)) {
    const span = written.find(/(?=[-→:=])(?<=^(\S+:\s+)?[^\s()]+\s+)(->|→|:=|=|:)(?=\s.*\s(->|→)(\s|$))/);
    const reason = "A string rule has '::=' after its root label.";
    return span && { span, reason, respelled: written.with([span, '::=']) };
  }
  const span =
    written.find(arrowLike) ?? written.find(/(?<=[\s)])(:-|:=|<[-=]>|[=>:])(?=\s)(?![^{]*\})|(?<=\))[=:]/);
  if (!span) return undefined;
  const found = written.slice(span);
  if (/^<?=>$/.test(found) && written.find(/^[^\s():]+( [^\s():]+)+ +<?=>/))
    return { span, reason: "A test starts with 'test'.", respelled: `test ${written.text}` };
  // `s1 <=> t1` may be a map or a test.
  if (found === '<=>' && !written.find(/\(|::=/)) return undefined;
  const isGlued = found === '->' || found === '→';
  const reason = isGlued
    ? 'An arrow has a space on each side.'
    : `The arrow of a rule is '->', not ${cite(found)}.`;
  return { span, reason, respelled: withArrow(written, span, isGlued ? found : '->') };
};

/** `NN(dog) Hund` and `NN(dog)`. */
export const missingArrow: MistakeFinder = (written) => {
  if (startsWithKeyword(written.text) || written.find(arrowLike) || written.find(/<=>/)) return undefined;
  const source = written.find(/^(\S+:\s+)?[^\s()]+\(.*\)(?=\s|$)/);
  if (!source) return undefined;
  const variables = written.findAll(/(?<=[\s(])x\d+(?=:)/g).map((span) => written.slice(span));
  const draft = source.end < written.end ? '' : ` ${variables.join(' ') || placeholder}`;
  return {
    reason: "A rule has '->' and a translation after its source side.",
    respelled: written.with([at(source.end), ` ->${draft}`]),
  };
};

/** `test a <-> b` is a sentence of three words, and `test a<=>b` is one word. */
export const twoWayArrow: MistakeFinder = (written) => {
  if (!/^test\s/.test(written.text) || written.find(testArrow)) return undefined;
  const span = written.find(/<-{1,3}>|<={1,3}>|[↔⇔⟷⟺]/);
  const reason = "A test in both directions has '<=>', with a space on each side.";
  return span && misspeltTestArrow(written, span, '<=>', reason);
};

/** `test a -> b` cannot be read, and `test a --> b` is a sentence of three words. */
export const arrowInTest: MistakeFinder = (written) => {
  if (!/^test\s/.test(written.text) || written.find(testArrow)) return undefined;
  const span =
    written.find(arrowLike) ??
    written.find(/(?<=\s)\|\|\|(?=\s)/) ??
    (written.isBroken ? written.find(/(?<=\s)=(?=\s)/) : undefined);
  const reason = "A test's translation follows '=>', with a space on each side.";
  return span && misspeltTestArrow(written, span, '=>', reason);
};

function misspeltTestArrow(written: WrittenStatement, span: Span, arrow: string, reason: string): Mistake {
  return {
    code: 'arrow-as-word',
    span,
    reason,
    respelled: withArrow(written, span, arrow),
    words: written
      .bareWords(written.sides.source)
      .filter(({ start, end }) => start <= span.start && span.end <= end),
  };
}

/** Where a rule's source side and its target lie, without its name, attributes and comment. */
export function sidesAround(written: WrittenStatement, separator: RegExp) {
  const arrow = written.find(separator);
  if (!arrow || startsWithKeyword(written.text)) return undefined;
  const start = written.find(/^[^\s(]+:\s+(?!->|→|::=)/)?.end ?? 0;
  const end = written.find(/(?<!\s)\s*\{[^{}]*\}\s*$/)?.start ?? written.end;
  const source = { start, end: Math.max(start, written.code.slice(0, arrow.start).trimEnd().length) };
  return { source, target: { start: arrow.end, end: Math.max(end, arrow.end) } };
}
