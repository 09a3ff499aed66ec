import type { Span } from '../../../base/range';
import { spanOver, spanWithBraces, type Atom, type RuleSyntax, type SideItem } from '../syntax';
import { arrowToken } from './arrows';
import { startsWithKeyword } from './keywords';
import { probabilityOf } from './probability';
import type { Change, MistakeFinder, WrittenStatement } from './written';

const bar = /[|｜]/;

/** `|`, `|Kater` and `Katze|Kater`, but not the factors of Moses, as in `Katze|NN`. */
function separatesChoices({ text }: Atom): boolean {
  const parts = text.split(bar);
  const isWord = (part: string) => /^[\p{L}\p{M}'’-]+$/u.test(part) && /[\p{Ll}\p{Lo}]/u.test(part);
  // A bar is a common way to type the danda, the full stop of Indian scripts.
  const endsInDanda = /[\u0900-\u0dff]\|$/.test(text);
  return parts.length > 1 && !endsInDanda && parts.every((part) => part === '' || isWord(part));
}

const isGlued = ({ text }: Atom) => bar.test(text.slice(1, -1));
const hasBar = ({ kind, text }: SideItem) => kind === 'word' && bar.test(text);
const punctuationIn = (words: string[]) => words.filter((word) => /^\p{P}+$/u.test(word)).length;

interface Choices {
  span: Span;
  bars: Atom[];
  choices: string[];
  isDoubtful: boolean;
}

function splitAt(written: WrittenStatement, span: Span, separators: Span[]): string[] {
  const starts = [span.start, ...separators.map(({ end }) => end)];
  return starts.map((start, at) => written.slice({ start, end: separators[at]?.start ?? span.end }).trim());
}

function choicesIn(written: WrittenStatement, side: SideItem[], other: SideItem[]): Choices | undefined {
  const bars = written.bareWords(side).filter(separatesChoices);
  if (bars.length === 0 || side.some(({ kind }) => kind === 'open')) return undefined;
  const isInPhrase = side.length > 1 && bars.some(isGlued);
  // If every word has a bar in it, these are Moses's factors, as in `die|art Katze|nn`.
  if (isInPhrase && side.every(isGlued)) return undefined;
  const span = spanOver(side[0], spanWithBraces(side.at(-1)!));
  const separators = written
    .findAll(new RegExp(bar, 'g'))
    .filter(({ start, end }) => bars.some((word) => word.start <= start && end <= word.end));
  const choices = splitAt(written, span, separators);
  if (choices.includes('') || new Set(choices).size < choices.length) return undefined;
  const words = choices.map((choice) => choice.split(/\s+/));
  // If a choice has fewer punctuation marks than the other side, the bar may be the translation of one.
  const marks = punctuationIn(other.flatMap(({ kind, text }) => (kind === 'word' ? text : [])));
  if (words.some((choice) => punctuationIn(choice) < marks)) return undefined;
  // `le chat|la chatte` has two phrases, and `die|eine Katze` two forms of one word.
  if (isInPhrase && bars.length === 1 && words.some(({ length }) => length !== words[0].length))
    return { span: bars[0], bars, choices: bars[0].text.split(bar).filter(Boolean), isDoubtful: true };
  return { span, bars, choices, isDoubtful: isInPhrase };
}

function sidesWithChoices(written: WrittenStatement, { source, target, shape }: RuleSyntax): Choices[] {
  const found = [choicesIn(written, source, target), choicesIn(written, target, source)];
  const sides = found.filter((side) => side !== undefined);
  if (!source.some(hasBar) || !target.some(hasBar)) return sides;
  // A bar translates a bar between variables, and in a phrase pair that was cut from a menu or a title.
  const isLexical = shape === 'tree' && source.every(({ kind }) => kind === 'word');
  return isLexical && sides.length === 2 ? sides : [];
}

/** The changes that make each rule. Two lists of one length are paired in their order. */
function combinations([first, second]: Choices[]): Change[][] {
  return first.choices.flatMap((choice, at): Change[][] => {
    const change: Change = [first.span, choice];
    if (!second) return [[change]];
    const partners = second.choices.length === first.choices.length ? [second.choices[at]] : second.choices;
    return partners.map((partner) => [change, [second.span, partner]]);
  });
}

/** A rule for each list of changes. The first keeps the name and the comment. */
function rulesFrom(written: WrittenStatement, changesOfRules: Change[][]): string {
  const nameAndComment: Change[] = [
    [{ start: 0, end: written.find(/^[^\s(]+:\s+(?![\s(]|::=)/)?.end ?? 0 }, ''],
    [{ start: written.end, end: written.text.length }, ''],
  ];
  return changesOfRules
    .map((changes, at) => written.with(...changes, ...(at === 0 ? [] : nameAndComment)))
    .join('\n');
}

/** `NN(cat) -> Katze | Kater`, and likewise on the source side. */
export const alternatives: MistakeFinder = (written) => {
  const { syntax } = written;
  if (syntax.kind !== 'rule') return undefined;
  const sides = sidesWithChoices(written, syntax);
  if (sides.length === 0) return undefined;
  const rules = combinations(sides);
  const prob = probabilityOf(written, syntax);
  const share = Number((Number(prob?.text) / rules.length).toPrecision(6));
  if (prob && share > 0) for (const changes of rules) changes.push([prob, String(share)]);
  return {
    code: 'alternatives-as-words',
    span: sides[0].span,
    reason: "'|' is read as a word: each alternative is a rule of its own.",
    respelled: rulesFrom(written, rules),
    words: sides.flatMap(({ bars }) => bars),
    isDoubtful: sides.length > 1 || sides[0].isDoubtful,
  };
};

/** `NN(cat) -> Katze {prob=0.7} | Kater {prob=0.3}`. */
export const alternativesWithAttributes: MistakeFinder = (written) => {
  const arrow = written.find(arrowToken);
  if (!arrow || startsWithKeyword(written.text) || !written.find(/\}\s*[|｜]/)) return undefined;
  const span = { start: arrow.end, end: written.end };
  const separators = written.findAll(/(?<=[\s}])[|｜]/g).filter(({ start }) => start >= span.start);
  const choices = splitAt(written, span, separators);
  if (choices.includes('')) return undefined;
  return {
    span: separators[0],
    reason: 'Each alternative is a rule of its own.',
    respelled: rulesFrom(
      written,
      choices.map((choice) => [[span, ` ${choice}`]]),
    ),
  };
};
