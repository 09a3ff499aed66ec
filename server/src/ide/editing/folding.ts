import type { SourceDocument } from '../document';

export interface Fold {
  startLine: number;
  endLine: number;
  kind?: 'comment' | 'region';
}

/** VS Code keeps no more. */
const mostFolds = 5_000;

/** Paragraphs, runs of comment lines, statements of several lines, and `# region` to `# endregion`. */
export function folds({ lines, statements, format }: SourceDocument): Fold[] {
  if (format !== 'xrs') return [];
  // An editor shows one fold for a line. The first to claim it wins.
  const byLine = new Map<number, Fold>();
  const add = (startLine: number, endLine: number, kind?: Fold['kind']) => {
    if (endLine > startLine && !byLine.has(startLine)) byLine.set(startLine, { startLine, endLine, kind });
  };
  const inStatement = new Uint8Array(lines.length);
  for (const statement of statements) {
    if (statement.text.length === lines[statement.line].length) continue;
    add(statement.line, statement.lastLine);
    inStatement.fill(1, statement.line, statement.lastLine + 1);
  }

  const regions: number[] = [];
  let [paragraph, comment] = [0, 0];
  for (let line = 0; line <= lines.length; line++) {
    const text = inStatement[line] ? 'statement' : (lines[line] ?? '');
    const marker = text.startsWith('#') ? /^#\s*(end)?region\b/.exec(text) : null;
    if (marker?.[1]) add(regions.pop() ?? line, line, 'region');
    else if (marker) regions.push(line);
    if (marker || !text.startsWith('#')) {
      const isWholeParagraph = comment === paragraph && (marker || text.trim() === '');
      if (comment > paragraph || isWholeParagraph) add(comment, line - 1, 'comment');
      comment = line + 1;
    }
    if (marker || text.trim() === '') {
      add(paragraph, line - 1);
      paragraph = line + 1;
    }
  }
  return [...byLine.values()].sort((a, b) => a.startLine - b.startLine).slice(0, mostFolds);
}
