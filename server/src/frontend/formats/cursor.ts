import { nfc } from '../../base/text';
import { ParseError, type Atom } from '../xrs/syntax';
import { unexpected } from './table-line';

const space = /[ \t\v\f\r]/;

/** Walks along a line whose tokens depend on what is expected. It skips ASCII white space between them. */
export class Cursor {
  constructor(
    readonly line: string,
    private at = 0,
    private readonly end = line.length,
  ) {}

  get isAtEnd(): boolean {
    while (this.at < this.end && space.test(this.line[this.at])) this.at++;
    return this.at >= this.end;
  }

  /** The pattern must be sticky. */
  take(pattern: RegExp): Atom | undefined {
    if (this.isAtEnd) return undefined;
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.line)) return undefined;
    this.at = Math.min(pattern.lastIndex, this.end);
    return { text: nfc(this.line.slice(start, this.at)), start, end: this.at };
  }

  /** Takes the token only if it follows the last one without a space. */
  takeAttached(pattern: RegExp): Atom | undefined {
    return space.test(this.line[this.at] ?? '') ? undefined : this.take(pattern);
  }

  expected(what: string, hint = ''): ParseError {
    const found = this.take(/[^ \t\v\f\r]+/y);
    if (found) return unexpected(what, found, hint);
    const end = this.line.slice(0, this.end).trimEnd().length;
    return new ParseError(`Expected ${what} after this.`, { start: Math.max(0, end - 1), end });
  }
}
