import { rangeOnLine, type Location, type Span } from '../../base/range';
import { mentionsOf } from './mentions';
import type { Site } from './site';
import { commentAbove, rangeIn } from './statements';

export interface Edit extends Location {
  newText: string;
}

export function locate({ document, statement }: Site, span: Span): Location {
  return { path: document.path, range: rangeIn(statement, span) };
}

export function replace(site: Site, span: Span, newText: string): Edit {
  return { ...locate(site, span), newText };
}

export function insert(site: Site, offset: number, newText: string): Edit {
  return replace(site, { start: offset, end: offset }, newText);
}

/** Inserts a statement above the first one and its comment. */
export function insertFirst({ path, lines, statements }: Site['document'], statement: string): Edit {
  const line = statements.at(0)?.line ?? 0;
  return {
    path,
    range: rangeOnLine(line - commentAbove(lines, line).length, 0, 0),
    newText: `${statement}\n`,
  };
}

/** Removes the span with the spaces on one side of it, but never a line's indentation. */
export function remove(site: Site, { start, end }: Span): Edit {
  const { text } = site.statement;
  const before = text.slice(0, start).trimEnd().length;
  if (before < start && !text.slice(before, start).includes('\n'))
    return replace(site, { start: before, end }, '');
  return replace(site, { start, end: end + /^[ \t]*/.exec(text.slice(end))![0].length }, '');
}

/** Removes the statement. Its comments stay, each on a line of its own. */
export function removeStatement({ document, statement }: Site): Edit {
  const comments = mentionsOf(document, statement).filter(({ role }) => role === 'comment');
  const next = statement.lastLine + 1;
  const end = next < document.lines.length ? rangeOnLine(next, 0, 0).end : document.wholeRange.end;
  return {
    path: document.path,
    range: { start: { line: statement.line, character: 0 }, end },
    newText: comments.map(({ start, end }) => `${statement.text.slice(start, end)}\n`).join(''),
  };
}
