import { rangeOfSpan, type Range, type Span } from '../../base/range';

export interface StatementText {
  /** Its first line, from 0. */
  line: number;
  /** Its lines joined by \n, with any blank and comment lines that lie between them. */
  text: string;
}

export function rangeIn({ text, line }: StatementText, span: Span): Range {
  return rangeOfSpan(text, span, line);
}

const blankOrComment = /^\s*(#|$)/;

/** Cuts `.xrs` lines into statements: one starts in column 1, and indented lines continue it. */
export class StatementSplitter {
  private current: StatementText | undefined;
  private gap = '';

  constructor(
    private readonly emit: (statement: StatementText) => void,
    /** The number of the next line. */
    public line = 0,
  ) {}

  push(text: string): void {
    if (blankOrComment.test(text)) {
      if (this.current) this.gap += `\n${text}`;
    } else if (this.current && /^\s/.test(text)) {
      this.current.text += `${this.gap}\n${text}`;
      this.gap = '';
    } else {
      this.flush();
      this.current = { line: this.line, text };
    }
    this.line++;
  }

  flush(): void {
    if (this.current) this.emit(this.current);
    this.current = undefined;
    this.gap = '';
  }
}

/** The comment lines directly above a statement, without their `#`. */
export function commentAbove(lines: readonly string[], line: number): string[] {
  let first = line;
  while (first > 0 && lines[first - 1]?.startsWith('#')) first--;
  return lines.slice(first, line).map((comment) => comment.replace(/^#+ ?/, '').trimEnd());
}
