import { groupBy } from '../../base/collections';
import { rangeOnLine, type Range } from '../../base/range';
import type { TestCase } from '../../frontend/formats/grammar-file';
import { parseStatement } from '../../frontend/xrs/parse';
import { printWords, quote } from '../../frontend/xrs/print';
import { rangeIn } from '../../frontend/xrs/statements';
import { testIn } from '../../frontend/xrs/syntax';
import { printText } from '../../frontend/xrs/text-test';

export interface TextEdit {
  range: Range;
  newText: string;
}

/** Words as a test has to write them, so that they read back as exactly this text. */
export function printExpectation(text: string): string {
  const words = text.split(' ');
  if (text === '') return '';
  return words.some((word) => word.trim() === '') ? quote(text) : printWords(words);
}

/** The edits, in order, that make a test expect this translation. `lines` are those of its file. */
export function acceptEdits(lines: readonly string[], test: TestCase, translation: string): TextEdit[] {
  if (test.expected?.text === translation) return [];
  const [first = { start: test.range.end, end: test.range.end }, ...later] = expectedByLine(lines, test);
  const { line } = first.start;
  const [before, after] = [
    lines[line].slice(0, first.start.character),
    lines[line].slice(first.end.character),
  ];
  const words = (test.isText ? printText : printExpectation)(translation);
  const start = words === '' ? before.trimEnd().length || before.length : before.length;
  // A bare word would swallow an arrow or a comment that touches it.
  const newText = [
    test.expected ? '' : ' =>',
    words !== '' && /\S$/.test(before) ? ' ' : '',
    words,
    /^\S/.test(after) ? ' ' : '',
  ].join('');
  return [
    { range: rangeOnLine(line, start, first.end.character), newText },
    ...later.map((range) => ({ range: withItsSpace(lines, range), newText: '' })),
  ];
}

/** An expectation may run over several lines, with comments between its parts. */
function expectedByLine(lines: readonly string[], { range, isText = false }: TestCase): Range[] {
  const { line } = range.start;
  const statement = { line, text: lines.slice(line, range.end.line + 1).join('\n') };
  const syntax = testIn(parseStatement(statement.text), isText);
  if (!syntax) return [];
  const words = syntax.words
    .filter(({ start }) => start >= syntax.input.end)
    .map((word) => rangeIn(statement, word));
  return [...groupBy(words, ({ start }) => start.line).values()].map((onLine) => ({
    start: onLine[0].start,
    end: onLine.at(-1)!.end,
  }));
}

/** Words that leave a line take the whole line with them, unless it has a comment. */
function withItsSpace(lines: readonly string[], { start: { line, character }, end }: Range): Range {
  const { length } = lines[line];
  const comment = lines[line].slice(end.character).trimStart();
  if (comment !== '') return rangeOnLine(line, character, length - comment.length);
  return { start: { line: line - 1, character: lines[line - 1].length }, end: { line, character: length } };
}

/** A file's text with new expectations, and all else as it was. */
export function withAccepted(text: string, translations: ReadonlyMap<TestCase, string>): string {
  // The reader passes over byte-order marks at the start of a line, so they count as part of the line end.
  const parts = text.split(/((?:\r\n|\r|\n)\ufeff*)/);
  const lines = parts.filter((_, at) => at % 2 === 0);
  let offset = 0;
  const partStarts = parts.map(({ length }) => (offset += length) - length);
  const offsetOf = ({ line, character }: Range['start']) => partStarts[2 * line] + character;
  let [result, done] = ['', 0];
  for (const [test, translation] of [...translations].sort(
    ([a], [b]) => a.range.start.line - b.range.start.line,
  )) {
    for (const { range, newText } of acceptEdits(lines, test, translation)) {
      result += text.slice(done, offsetOf(range.start)) + newText;
      done = offsetOf(range.end);
    }
  }
  return result + text.slice(done);
}
