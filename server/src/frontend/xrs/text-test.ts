import type { Span } from '../../base/range';
import { nfc } from '../../base/text';
import { sentenceTooLong } from '../../engine/input/input';
import type { PennResult } from '../../engine/input/penn';
import { isTreeByItself, treeShapeOf } from '../../engine/input/tree-shape';
import { endOf, PennTree, tokenize } from './lexer';
import { unquoted, type Mention } from './mentions';
import { printSymbol, quote } from './print';
import { spanOver, type TestSyntax, type WordSyntax } from './syntax';

// In a grammar that says `text`, both sides of a test are ordinary text: quotes, brackets and braces stand for
// themselves. A statement is parsed without its grammar, so a test gets both readings, and the project picks one.

/** A comment, or a run of characters between spaces. `#1` and `#tag` are text, unless they begin a line. */
const piece = /(?<comment>(?<=\n[ \t]*)#.*|#+(?!\S).*)|\S+/g;
const inQuotes = /^"(?:[^"\\]|\\["\\])+"$/;

/** Quotes are still the notation's around one word that a rule would have to quote, such as `"=>"`. */
function wordFor(written: string): string {
  const inner = inQuotes.test(written) ? unquoted(written) : undefined;
  return inner !== undefined && printSymbol(inner) !== inner ? inner : nfc(written);
}

/** Text as a test has to write it. */
export function printText(text: string): string {
  const needsQuotes = (word: string) => /^(<?=>|->|→|::=|#+)$/.test(word) || wordFor(word) !== word;
  return text
    .split(' ')
    .map((word) => (needsQuotes(word) ? quote(word) : word))
    .join(' ');
}

function wordsFrom(statement: string, start: number): WordSyntax[] {
  return [...statement.slice(start).matchAll(piece)].flatMap(({ 0: written, index, groups }) => {
    if (groups!.comment !== undefined) return [];
    return {
      kind: 'word',
      text: wordFor(written),
      start: start + index,
      end: start + index + written.length,
    };
  });
}

/** In a test that has `=>`, a `<=>` is text. */
function arrowAmong(pieces: readonly string[]): string {
  return pieces.includes('=>') ? '=>' : '<=>';
}

/** The parts of a test of a sentence, for highlighting. */
export function partsOfTextTest(statement: string): Pick<Mention, 'role' | 'start' | 'end' | 'defines'>[] {
  const pieces = [...statement.matchAll(piece)];
  const arrow = arrowAmong(pieces.map(([written]) => written));
  return pieces.map(({ 0: written, index, groups }) => {
    const role =
      index === 0 ? 'keyword' : groups!.comment ? 'comment' : written === arrow ? 'operator' : 'word';
    return { role, start: index, end: index + written.length, defines: false };
  });
}

/** The tree that follows the keyword, if that is all of the input. */
function treeIn(statement: string): TestSyntax['input'] | undefined {
  const token = /^test\s*\(/.test(statement) ? tokenize(statement).tokens[1] : undefined;
  const result = token?.tokenType === PennTree ? (token.payload as PennResult) : undefined;
  if (!result?.ok || !result.tree || !/^\s*(<?=>|#|$)/.test(statement.slice(endOf(token!)))) return undefined;
  // A remark such as `(Loud applause)` is text, here as in the input of `xrs translate`.
  const shape = treeShapeOf(token!.image);
  if (shape && !isTreeByItself(token!.image, shape)) return undefined;
  return { start: token!.startOffset, end: endOf(token!), words: result.tree.words, tree: result.tree };
}

/** Undefined for any other statement, and for a test with a mistake that text does not explain. */
export function readTextTest(statement: string): TestSyntax | undefined {
  if (!/^test[\s(]/.test(statement)) return undefined;
  const tree = treeIn(statement);
  const looksLikeTree = /^test\s*(\(\s*(\(|[A-Z][A-Z\d$-]*[\s(])|[A-Z]+\()/.test(statement);
  if (!tree && looksLikeTree) return undefined;
  const words = wordsFrom(statement, tree?.end ?? 'test'.length);
  const written = ({ start, end }: Span) => statement.slice(start, end);
  const spelling = arrowAmong(words.map(written));
  const [arrow, extraArrow] = words.filter((word) => written(word) === spelling);
  if (extraArrow || words.some((word) => /^(->|→|::=)$/.test(written(word)))) return undefined;

  const source = words.filter(({ start }) => !arrow || start < arrow.start);
  const target = words.filter(({ start }) => arrow && start > arrow.start);
  if (tree ? source.length > 0 : source.length === 0 || sentenceTooLong(source.length)) return undefined;
  const input = tree ?? { ...spanOver(source[0], source.at(-1)), words: source.map(({ text }) => text) };
  const expected = arrow && {
    ...spanOver(target[0] ?? { start: arrow.end, end: arrow.end }, target.at(-1)),
    text: target.map(({ text }) => text).join(' '),
  };
  return {
    kind: 'test',
    input,
    expected,
    ...(arrow && spelling === '<=>' && { isTwoWay: true }),
    words: [...source, ...target],
    start: 0,
    end: (expected ?? input).end,
  };
}
