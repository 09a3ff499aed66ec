/** Lines and characters count from 0; characters are UTF-16 code units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Location {
  path: string;
  range: Range;
}

/** Offsets into the text of one statement. */
export interface Span {
  start: number;
  end: number;
}

export function rangeOnLine(line: number, from: number, to: number): Range {
  return { start: { line, character: from }, end: { line, character: to } };
}

/** Where `offset` lies in a text that begins on `firstLine`. */
export function positionAt(text: string, offset: number, firstLine = 0): Position {
  let line = firstLine;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { line, character: offset - lineStart };
}

export function offsetAt(text: string, position: Position, firstLine = 0): number {
  let lineStart = 0;
  for (let line = firstLine; line < position.line; line++) {
    const lineEnd = text.indexOf('\n', lineStart);
    if (lineEnd < 0) return text.length;
    lineStart = lineEnd + 1;
  }
  const lineEnd = text.indexOf('\n', lineStart);
  return Math.min(lineStart + position.character, lineEnd < 0 ? text.length : lineEnd);
}

export function rangeOfSpan(text: string, span: Span, firstLine = 0): Range {
  return { start: positionAt(text, span.start, firstLine), end: positionAt(text, span.end, firstLine) };
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

export function spanHolds(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}
