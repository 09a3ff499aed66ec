import { isConlluRow } from '../../server/src/engine/input/conllu';
import { looksLikeTree } from '../../server/src/engine/input/penn';

const mostLines = 1_500;

/** The first and last line of the CoNLL-U sentence that holds this line, if one does. */
function conlluAround(
  lineAt: (line: number) => string,
  lineCount: number,
  line: number,
): [number, number] | undefined {
  const belongs = (at: number) =>
    at >= 0 && at < lineCount && (lineAt(at).startsWith('#') || isConlluRow(lineAt(at)));
  if (!belongs(line)) return undefined;
  let [first, last] = [line, line];
  while (line - first < mostLines && belongs(first - 1)) first--;
  while (last - line < mostLines && belongs(last + 1)) last++;
  return isConlluRow(lineAt(last)) ? [first, last] : undefined;
}

/**
 * The first and last line of the input on a line. A tree may go on over indented lines, as parsers print it, and so
 * may any statement of a grammar.
 */
export function inputLinesAt(
  lineAt: (line: number) => string,
  lineCount: number,
  line: number,
  inGrammar = false,
): [first: number, last: number] {
  const rows = conlluAround(lineAt, lineCount, line);
  if (rows) return rows;
  const continues = (at: number) => at < lineCount && /^(\s+\S|\))/.test(lineAt(at));
  let [first, last] = [line, line];
  while (first > 0 && line - first < mostLines && continues(first)) first--;
  while (last - line < mostLines && continues(last + 1)) last++;
  const block = Array.from({ length: last - first + 1 }, (_, at) => lineAt(first + at));
  const isOpen = block[0].split('(').length > block[0].split(')').length;
  return inGrammar || (isOpen && looksLikeTree(block.join('\n'))) ? [first, last] : [line, line];
}

/** The sentence or tree on a line of a text file. */
export function inputAt(lineAt: (line: number) => string, lineCount: number, line: number): string {
  const [first, last] = inputLinesAt(lineAt, lineCount, line);
  return Array.from({ length: last - first + 1 }, (_, at) => lineAt(first + at))
    .join('\n')
    .trim();
}
