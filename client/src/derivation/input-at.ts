import { looksLikeTree } from '../../../server/src/input/penn';

const mostLines = 1_500;

/** The sentence or tree on a line of a text file. A tree may go on over indented lines, as parsers print it. */
export function inputAt(lineAt: (line: number) => string, lineCount: number, line: number): string {
  const continues = (at: number) => at < lineCount && /^(\s+\S|\))/.test(lineAt(at));
  let [first, last] = [line, line];
  while (first > 0 && line - first < mostLines && continues(first)) first--;
  while (last - line < mostLines && continues(last + 1)) last++;
  const block = Array.from({ length: last - first + 1 }, (_, at) => lineAt(first + at));
  const isOpen = block[0].split('(').length > block[0].split(')').length;
  const text = block.join('\n');
  return (isOpen && looksLikeTree(text) ? text : lineAt(line)).trim();
}
