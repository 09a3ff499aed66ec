import type { Span } from '../../../base/range';
import { startsWithKeyword } from './keywords';
import { isSurelyLabel, mayBeLabel } from './labels';
import type { Change, MistakeFinder, WrittenStatement } from './written';

// A Chinese or Japanese input method types full-width punctuation. That is also part of those languages' text, so a
// sign is changed only where it stands in the place of notation.

const fullWidth = /[！-～]/;
const anyArrow = /[-－]{1,2}[>＞]|[<＜]?[=＝][>＞]|[:：]{2}[=＝]|→/g;

function arrowsIn(written: WrittenStatement): Span[] {
  const all = written.findAll(anyArrow);
  const isDefines = (span: Span) => /^[:：]/.test(written.slice(span));
  const own = (spans: Span[]) => spans.find((span) => !fullWidth.test(written.slice(span))) ?? spans[0] ?? [];
  return [own(all.filter(isDefines)), own(all.filter((span) => !isDefines(span)))].flat();
}

/** The brackets of a tree, unless they are words in a tree whose own brackets are in order. */
function bracketsIn(written: WrittenStatement, sourceEnd: number): Span[] {
  const source = written.code.slice(0, sourceEnd);
  const isTree = startsWithKeyword(source) ? /^test\s+（[A-Z]/.test(source) : !/[:：]{2}[=＝]/.test(source);
  if (!isTree) return [];
  const isInOrder = /^[^（]*\(/.test(source) && source.split('(').length === source.split(')').length;
  const hasNode = source.split(/[\s(]/).some(isFullWidthNode);
  return isInOrder && !hasNode ? [] : written.findAll(/[（）]/g).filter(({ end }) => end <= sourceEnd);
}

function isFullWidthNode(word: string): boolean {
  return word.includes('（') && isSurelyLabel(word.slice(0, word.indexOf('（')));
}

/** `x1：NP` and `subj：NP`, with a comma that follows. */
function variablesIn(written: WrittenStatement, sourceEnd: number): Span[] {
  return written.findAll(/(?<=[\s(（，])[a-z]\w*[:：][^\s()（），:：]+，?/g).filter((span) => {
    const [name, label] = written.slice(span).split(/[:：，]/);
    return span.end <= sourceEnd && (/^x\d+$/.test(name) || mayBeLabel(label));
  });
}

/** `NN（dog） －> 狗`, `S(x1：NP x2：VP)` and `｛prob＝0.5｝`. */
export const fullWidthSigns: MistakeFinder = (written) => {
  if (!written.find(fullWidth)) return undefined;
  const arrows = arrowsIn(written);
  const isRow = /^(source|target)\s/.test(written.text);
  const last = arrows.at(-1);
  const sourceEnd = !last || isRow || /^[:：]/.test(written.slice(last)) ? written.end : last.start;
  const isTest = written.syntax.kind === 'test';
  const places = [
    ...arrows,
    ...bracketsIn(written, sourceEnd),
    ...(isTest ? [] : variablesIn(written, sourceEnd)),
    ...(isTest ? [] : written.findAll(/[{｛]\w+[=＝][^{}｛｝]*[}｝](?=\s*$)/g)),
    ...(written.isBroken ? written.findAll(/^[\w-]+：(?=\s)/g) : []),
  ];
  const signs = written
    .findAll(new RegExp(fullWidth, 'g'))
    .filter(({ start }) => places.some((place) => place.start <= start && start < place.end));
  if (signs.length === 0) return undefined;
  const { source, target } = written.sides;
  const plain = (sign: Span) => written.slice(sign).normalize('NFKC');
  return {
    code: 'stray-punctuation',
    span: signs[0],
    reason: 'The signs of the notation are ASCII, not full-width.',
    respelled: written.with(...signs.map((sign): Change => [sign, plain(sign)])),
    words: written
      .bareWords([...source, ...target])
      .filter((word) => signs.some(({ start }) => word.start <= start && start < word.end)),
  };
};

/** Whether a word of a readable rule may hold a sign that `fullWidthSigns` changes. */
export function hasFullWidthNotation(word: string): boolean {
  return fullWidth.test(word) && (/\w：.|^｛\w/.test(word) || isFullWidthNode(word));
}
