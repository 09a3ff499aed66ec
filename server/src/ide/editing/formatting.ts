import { Cancelled } from '../../base/errors';
import { Pacer } from '../../base/pause';
import { rangeOnLine, type Range } from '../../base/range';
import type { Edit } from '../../frontend/xrs/edits';
import { formatLines } from '../../frontend/xrs/format';
import type { SourceDocument } from '../document';
import { lastLineOf } from '../selection';

/** One edit for each line that changes, so that cursors and marks on the others stay where they are. */
export async function formattingEdits(document: SourceDocument, within?: Range): Promise<Edit[]> {
  if (document.format !== 'xrs') return [];
  const { path, lines, version } = document;
  const { start, end } = within ?? document.wholeRange;
  const last = Math.min(lines.length - 1, within ? lastLineOf(within) : end.line);
  // A table's columns depend on all its rows, so whole paragraphs are formatted.
  const isBreak = (line: number) => lines[line].trim() === '' && !document.statementAt(line);
  let [from, to] = [Math.min(start.line, last), last];
  while (from > 0 && !isBreak(from)) from--;
  while (to < lines.length - 1 && !isBreak(to)) to++;

  const pacer = new Pacer();
  const steps = formatLines(lines.slice(from, to + 1));
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    if (pacer.isDue) await pacer.pause();
    if (document.version !== version) throw new Cancelled();
  }
  return step.value.lines.flatMap((formatted, offset) => {
    const line = from + offset;
    const newText = line === lines.length - 1 && formatted !== '' && !within ? `${formatted}\n` : formatted;
    const isAsked = !within || (start.line <= line && line <= last);
    return isAsked && newText !== lines[line]
      ? { path, range: rangeOnLine(line, 0, lines[line].length), newText }
      : [];
  });
}
