import { printWords } from '../print';
import { spanOver, type Atom, type SideItem } from '../syntax';
import type { Change, MistakeFinder, WrittenStatement } from './written';

function printSentence(text: string): string {
  return /^\(.*\)$/.test(text) ? text : printWords(text.trim().split(/[ \t]+/));
}

/** The text of a side that stands between one pair of quotes. */
function unquoted(written: WrittenStatement, side: readonly Atom[]): Change | undefined {
  if (side.length === 0) return undefined;
  const span = spanOver(side[0], side.at(-1));
  const text = written.slice(span);
  const inner =
    side.length === 1 && text.startsWith('"')
      ? side[0].text
      : /^['‘“„]([\p{L}\d(](?:(?:[^'‘“„”"]|(?<=\p{L})'(?=\p{L}))*[^\s'‘“„”"])?)['’”“]$/u.exec(text)?.[1];
  if (inner === undefined) return undefined;
  // The quotes may stand around the whole test.
  const parts = written.sides.target.length === 0 ? inner.split(/\s(?:<?=>|->|→)\s/) : [inner];
  return [
    span,
    (parts.length === 2 ? parts : [inner])
      .map(printSentence)
      .join(inner.includes(' <=> ') ? ' <=> ' : ' => '),
  ];
}

/** `test "the dog" => "der Hund"` has a single word with a space in it. */
export const quotedSentence: MistakeFinder = (written) => {
  if (written.syntax.kind !== 'test') return undefined;
  const { source, target } = written.sides;
  const input = unquoted(written, source);
  const isOneWord = written.text[source[0]?.start] === '"';
  if (!input) return undefined;
  const expected = unquoted(written, target);
  // A sentence in a script without spaces is one word anyway, so its translation has to show the mistake.
  const sentence = [source, target].find((side) => side.length === 1 && side[0].text.includes(' '))?.[0];
  if (isOneWord && (!sentence || (sentence !== source[0] && printWords([source[0].text]) !== source[0].text)))
    return undefined;
  return {
    code: 'stray-quotes',
    span: sentence ?? input[0],
    reason: isOneWord
      ? 'Quotes make this sentence a single word.'
      : 'These quotes are read as part of the words.',
    respelled: written.with(input, ...(expected ? [expected] : [])),
    isDoubtful: !expected && target.length > 0 && /['"‘“„]/.test(written.text[target[0].start]),
    ...(isOneWord && sentence
      ? { excuse: { kind: 'word', text: sentence.text } }
      : { words: written.bareWords([source[0], source.at(-1)!].slice(0, source.length)) }),
  };
};

/** `NN('dog') -> 'Hund'`, as NLTK and Prolog write words, or with the curly quotes of a word processor. */
export const singleQuotes: MistakeFinder = (written) => {
  if (written.syntax.kind !== 'rule') return undefined;
  const { source, target } = written.sides;
  // Tokenisers leave words such as 'n' and 's.
  const words = written
    .bareWords([...source, ...target])
    .filter(({ text }) => /^['‘“„](?!n')[\p{L}\p{M}-]+['’”“]$/u.test(text));
  // Running text quotes a word here and there; a notation quotes every word of a side.
  const isAllQuoted = (side: readonly SideItem[]) => {
    const own = written.bareWords(side);
    return own.length > 0 && own.every((word) => words.includes(word));
  };
  const hasPlainSource = !source.some(({ text }) => /['"‘“„`]/.test(text));
  if (!isAllQuoted(source) && !(isAllQuoted(target) && hasPlainSource && words[0].text.startsWith("'")))
    return undefined;
  return {
    code: 'stray-quotes',
    span: words[0],
    reason: 'These quotes are read as part of the word, which needs none.',
    respelled: written.with(...words.map((word): Change => [word, printWords([word.text.slice(1, -1)])])),
    words,
  };
};
