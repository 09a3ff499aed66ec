import { tokenMatcher, type IToken } from 'chevrotain';
import { displayWidth } from '../../base/text';
import * as t from './lexer';
import { unusualSpace } from './mistakes/spaces';
import { readStatement } from './read';
import { StatementSplitter, type StatementText } from './statements';
import type { Syntax } from './syntax';
import { readTextTest } from './text-test';

// The formatter changes white space within lines and nothing else, so line N stays line N.

/** A cell wider than this is ignored when the width of its column is chosen. */
const widestCell = 60;
const beforeAside = '  ';

export interface Formatted {
  lines: string[];
  /** The first line of each statement that was left alone because it cannot be read. */
  broken: number[];
  /** Those of `broken` that are tests with quotes or brackets, which are sound in a grammar that says `text`. */
  soundAsText: number[];
}

/** A row, map or paradigm, cut into the cells to align: its own parts, its attributes, its comment. */
interface AlignedLine {
  line: number;
  cells: string[];
}

/** Yields after each line, so that the editor's server can do other work meanwhile. */
export function* formatLines(lines: readonly string[]): Generator<void, Formatted> {
  const result: Formatted = { lines: lines.map(trimEnd), broken: [], soundAsText: [] };
  const put = (line: number, text: string) =>
    text.split('\n').forEach((part, offset) => (result.lines[line + offset] = part));
  let table: { kind: string; rows: AlignedLine[] } | undefined;
  const endTable = () => {
    if (table) for (const { line, text } of aligned(table.rows)) put(line, text);
    table = undefined;
  };

  const splitter = new StatementSplitter(({ line, text }) => {
    const { syntax } = readStatement(text);
    // Braces in a test are an error, or else ordinary text whose spaces matter.
    if (syntax.kind === 'broken' || (syntax.kind === 'test' && syntax.words.some(({ braces }) => braces))) {
      result.broken.push(line);
      if (readTextTest(text)) result.soundAsText.push(line);
      return put(line, text);
    }
    const { tokens, comments } = t.tokenize(text);
    // An unusual space may be part of a word, so the line is left as it is. Lint warns of it.
    if (hasUnusualGap(tokens, text)) return put(line, text);
    const kind = syntax.kind === 'row' ? syntax.side : syntax.kind;
    if (table && (table.kind !== kind || hasBlank(lines, table.rows.at(-1)!.line, line))) endTable();
    if (isAligned(syntax) && !text.includes('\n')) {
      const cells = [...cellsOf(syntax, tokens, text), trimEnd(comments[0]?.image ?? '')];
      (table ??= { kind, rows: [] }).rows.push({ line, cells });
    } else {
      endTable();
      const spaced = spacedOut(tokens, text) + trailingComment(text.slice(t.endOf(tokens.at(-1)!)));
      put(line, spaced !== text && readAlike(tokens, t.tokenize(spaced).tokens) ? spaced : text);
    }
  });
  for (const line of lines) yield splitter.push(line);
  splitter.flush();
  endTable();
  return result;
}

/** Keeps each line's own ending, and ends the last line as the first is ended. */
export function formatText(text: string): { text: string } & Omit<Formatted, 'lines'> {
  const parts = text.split(/(\r\n|\r|\n)/);
  const steps = formatLines(parts.filter((_, at) => at % 2 === 0));
  let step = steps.next();
  while (!step.done) step = steps.next();
  const { lines, ...leftAlone } = step.value;
  const ended = lines.map((line, at) => {
    // An emptied line must not join the CR before it and its own LF into one ending.
    if (line === '' && parts[2 * at - 1] === '\r' && parts[2 * at + 1] === '\n') return `${parts[2 * at]}\n`;
    return line + (parts[2 * at + 1] ?? (line === '' ? '' : (parts[1] ?? '\n')));
  });
  return { text: ended.join(''), ...leftAlone };
}

/** Unlike `String.trimEnd`, it takes only plain spaces and tabs. */
function trimEnd(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ' || line[end - 1] === '\t') end--;
  return line.slice(0, end);
}

function hasUnusualGap(tokens: readonly IToken[], text: string): boolean {
  const gapAfter = (token: IToken, at: number) => text.slice(t.endOf(token), tokens[at + 1]?.startOffset);
  return (
    unusualSpace.test(text) &&
    tokens.some((token, at) => unusualSpace.test(gapAfter(token, at).replace(/#.*/g, '')))
  );
}

function hasBlank(lines: readonly string[], from: number, to: number): boolean {
  return lines.slice(from, to).some((line) => line.trim() === '');
}

function gapBetween(before: IToken, token: IToken): string {
  const [left, right] = [before.tokenType, token.tokenType];
  // Only the white space after it makes a comma a separator.
  if (left === t.Comma) return ' ';
  if (right === t.OpenBrace) return left === t.keywords.weights ? ' ' : beforeAside;
  const isTight =
    [t.Open, t.OpenBrace, t.OpenItems, t.Equals].includes(left) ||
    [t.Open, t.OpenItems, t.CloseItems, t.CloseBrace, t.Equals, t.Comma].includes(right) ||
    tokenMatcher(token, t.Close);
  return isTight ? '' : ' ';
}

/** Line breaks stay, with the comments before them and the indentation after them. */
function spacedOut(tokens: readonly IToken[], text: string): string {
  const pieces = tokens.map((token, at) => {
    if (at === 0) return token.image;
    const written = text.slice(t.endOf(tokens[at - 1]), token.startOffset);
    if (!written.includes('\n')) return gapBetween(tokens[at - 1], token) + token.image;
    const lines = written.split('\n');
    return [...lines.slice(0, -1).map(trimEnd), lines.at(-1)].join('\n') + token.image;
  });
  return pieces.join('');
}

/** A comment keeps its distance, which its writer may have chosen to line it up with others. */
function trailingComment(rest: string): string {
  return (rest.startsWith('#') ? beforeAside : '') + trimEnd(rest);
}

function readAlike(a: readonly IToken[], b: readonly IToken[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ tokenType, image }, at) => tokenType === b[at].tokenType && image === b[at].image)
  );
}

function isAligned(syntax: Syntax): boolean {
  if (syntax.kind === 'row') return !syntax.rootBraces;
  return syntax.kind === 'map' || syntax.kind === 'paradigm';
}

function cellsOf(syntax: Syntax, tokens: readonly IToken[], text: string): string[] {
  const braces = tokens.findIndex(({ tokenType }) => tokenType === t.OpenBrace);
  // `source name:`, the parent, `-> items`; `map name`, `<=> name`; or `paradigm name:`, the endings.
  const starts = [0, 2, ...(syntax.kind === 'row' ? [3] : []), braces < 0 ? tokens.length : braces];
  return starts.map((start, at) => spacedOut(tokens.slice(start, starts[at + 1]), text));
}

function aligned(rows: readonly AlignedLine[]): StatementText[] {
  const columns = rows[0].cells.length;
  const texts = rows.map(({ cells }) => cells[0]);
  let edge = 0;
  for (let column = 1; column < columns; column++) {
    const goingOn = [...rows.keys()].filter((at) => rows[at].cells[column] !== '');
    const widths = goingOn.map((at) => displayWidth(texts[at]));
    const limit = edge + widestCell;
    edge = widths.reduce((most, width) => (width <= limit ? Math.max(most, width) : most), edge);
    const gap = column < columns - 2 ? ' ' : beforeAside;
    goingOn.forEach((at, position) => {
      texts[at] += ' '.repeat(Math.max(0, edge - widths[position])) + gap + rows[at].cells[column];
    });
  }
  return rows.map(({ line }, at) => ({ line, text: texts[at] }));
}
