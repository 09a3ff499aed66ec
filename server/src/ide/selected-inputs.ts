import type { Span } from '../base/range';
import { isConlluRow } from '../engine/input/conllu';
import { isParsed, readInput, type ReadInput } from '../engine/input/input';
import { splitInputs } from '../engine/input/input-splitter';
import { parseStatement } from '../frontend/xrs/parse';
import { StatementSplitter, type StatementText } from '../frontend/xrs/statements';

export interface SelectedInput extends Span {
  /** Set if it would be read as a tree by itself, but the lines around it show it to be a sentence. */
  isSentence?: true;
}

/** The first and last line of an input. */
type Lines = [first: number, last: number, isSentence?: true];

const commentMark = /^\s*#+/;

/**
 * Where each input lies in selected text, without the white space around it. An input is a line, a tree over several
 * lines or a CoNLL-U sentence; in a grammar it is a `test` statement or, if none is selected, any other text.
 */
export function inputsIn(text: string, inGrammar: boolean): SelectedInput[] {
  const starts = [0, ...Array.from(text.matchAll(/\r\n|\r|\n/g), ({ index, 0: end }) => index + end.length)];
  const lines = starts.map((start, at) => text.slice(start, starts[at + 1]).replace(/[\r\n]+$/, ''));
  const readsStatements = inGrammar && !lines.some(isConlluRow);
  return (readsStatements ? grammarInputs(lines) : textInputs(lines)).flatMap(([first, last, isSentence]) => {
    const whole = text.slice(starts[first], starts[last + 1]);
    const input = (readsStatements ? whole.replace(commentMark, '') : whole).trimStart();
    const start = starts[first] + whole.length - input.length;
    return input === '' ? [] : { start, end: start + input.trimEnd().length, isSentence };
  });
}

function textInputs(lines: readonly string[]): Lines[] {
  const inConllu = (line: number) =>
    line in lines && (isConlluRow(lines[line]) || lines[line].startsWith('#'));
  let previous = -1;
  return splitInputs(lines).inputs.map(({ text, line, read }): Lines => {
    let [first, last] = [line, line + text.split('\n').length - 1];
    // The text of a CoNLL-U sentence is its words or, if it cannot be read, the row with the error.
    if (isConlluRow(lines[line]) || (read.kind === 'input' && read.input.dependencies)) {
      while (first - 1 > previous && inConllu(first - 1)) first--;
      while (last + 1 < lines.length && lines[last + 1].trim() !== '') last++;
    }
    previous = last;
    const isCaption = isPlainSentence(read) && !isPlainSentence(readInput(text));
    return [first, last, isCaption || undefined];
  });
}

function isPlainSentence(read: ReadInput): boolean {
  return read.kind === 'input' && !isParsed(read.input);
}

function grammarInputs(lines: readonly string[]): Lines[] {
  const statements: StatementText[] = [];
  const splitter = new StatementSplitter((statement) => statements.push(statement));
  for (const line of lines) splitter.push(line);
  splitter.flush();
  const linesOf = ({ line, text }: StatementText): Lines => [line, line + text.split('\n').length - 1];
  const isTest = ({ text }: StatementText) => /^\s*test\s/.test(text);
  const isPlainText = ({ text }: StatementText) =>
    !text.includes('->') && parseStatement(text.trimStart()).syntax.kind === 'broken';

  // A selection may begin after the keyword of its first test.
  if (statements.some(isTest))
    return statements.filter((one) => isTest(one) || (one.line === 0 && isPlainText(one))).map(linesOf);
  // Where no rule is selected, a line such as `start running` is one more sentence, and no setting.
  const isProse = statements.some(isPlainText) && !statements.some(({ text }) => text.includes('->'));
  const texts = statements
    .filter((one) => isProse || isPlainText(one))
    .flatMap(({ line, text }) =>
      textInputs(text.split('\n')).map(([first, last]): Lines => [line + first, line + last]),
    );
  const comments = [...lines.keys()]
    .filter((line) => commentMark.test(lines[line]))
    .filter((line) => !texts.some(([first, last]) => first <= line && line <= last))
    .map((line): Lines => [line, line]);
  // One statement is tried whatever it looks like: a sentence may begin with a keyword.
  if (texts.length + comments.length === 0 && statements.length === 1) return statements.map(linesOf);
  return [...texts, ...comments].sort(([a], [b]) => a - b);
}
