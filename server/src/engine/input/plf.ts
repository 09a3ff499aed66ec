import type { Span } from '../../base/range';
import { nfc, parseDecimal } from '../../base/text';
import { cite } from '../../base/wording';
import type { Features } from '../grammar/rule';
import { withoutEmptyArcs } from './empty-arcs';
import { arcsOnPaths, latticeTooLarge, numberedCost, type Arc, type Lattice } from './lattice';

export type PlfResult = { ok: true; lattice: Lattice } | { ok: false; message: string; span: Span };

/** As cdec tells it, or with spaces if a number follows the first word. */
export function looksLikePlf(text: string): boolean {
  return /^\s*(\(\(\(['"]|\(\s*\(\s*\(\s*(['"]).*?\2\s*,\s*[-+\d.{])/.test(text);
}

/**
 * Reads the Python Lattice Format of cdec and Joshua. A lattice lists its positions, and each of those the arcs that
 * leave it: `((('a',-0.5,1),('ab',-1,2),),(('b',0,1),),)`. An arc has a word, its costs, and its length in positions.
 */
export function readPlf(text: string): PlfResult {
  try {
    return { ok: true, lattice: new PlfReader(text).read() };
  } catch (error) {
    if (error instanceof PlfError) return { ok: false, message: error.message, span: error.span };
    throw error;
  }
}

class PlfError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

const space = /\s*/y;
const bare = /[^\s,(){}]+/y;
const quotedWord = /(?:'(?!')[^'\\]*(?:\\.[^'\\]*)*'|"(?!")[^"\\]*(?:\\.[^"\\]*)*")(?=\s*,)/y;
/** Joshua has no escapes, and takes `'it's'`. */
const joshuaWord = /'[^\s()]+?'(?=\s*,)/y;
const quoted = /'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"/y;
const unquote = (text: string) => text.slice(1, -1).replace(/\\(.)/g, '$1');
const charactersCited = 20;

class PlfReader {
  private at = 0;
  private positions = 0;
  private readonly arcs: Arc[] = [];
  /** The arc that leads furthest, and where its length is written. */
  private furthest: { arc: Arc; span: Span } | undefined;

  constructor(private readonly text: string) {}

  read(): Lattice {
    this.expect('(', "'(' to open the lattice");
    while (!this.take(')')) {
      this.expect('(', "'(' to open a position, or ')' to close the lattice");
      this.positions++;
      this.checkSize();
      while (!this.take(')')) {
        this.readArc();
        this.checkSize();
        this.take(',');
      }
      this.take(',');
    }
    const { text, arcs, positions: end, furthest } = this;
    if (this.skipSpace() < text.length) this.fail('nothing after the end of the lattice');
    if (furthest && furthest.arc.to > end) {
      const { word, to } = furthest.arc;
      const message = `The arc ${cite(word)} leads to position ${to}, but the lattice ends at ${end}.`;
      throw new PlfError(message, furthest.span);
    }
    const whole = { start: 0, end: text.length };
    const onPaths = arcsOnPaths(arcs, end);
    if (onPaths.length === 0 && end > 0) throw new PlfError('No path leads through the lattice.', whole);
    const lattice = withoutEmptyArcs({ end, arcs: onPaths });
    if (typeof lattice === 'string') throw new PlfError(lattice, whole);
    return lattice;
  }

  private readArc(): void {
    this.expect('(', "'(' to open an arc, or ')' to close the position");
    const word = this.readWord();
    this.expect(',', "',' after the word");
    const named = this.take('{') ? this.readFeatures() : undefined;
    if (named) this.expect(',', "',' and the arc's length");
    const numbers = [this.readNumber()];
    while (this.take(',') && !named && this.text[this.skipSpace()] !== ')') numbers.push(this.readNumber());
    this.expect(')', named ? "')' to close the arc" : "',' or ')' after the number");
    const { value: length, span } = numbers.pop()!;
    if (!Number.isInteger(length) || length < 1) {
      const found = cite(this.text.slice(span.start, span.end));
      const message = `The last number of an arc is its length, a whole number from 1, but ${cite(word)} has ${found}.`;
      throw new PlfError(message, span);
    }
    const features: Features = named ?? numbers.map(({ value }, at) => [numberedCost(at), value]);
    const from = this.positions - 1;
    const arc = { from, to: from + length, word, features };
    this.arcs.push(arc);
    if (arc.to > (this.furthest?.arc.to ?? 0)) this.furthest = { arc, span };
  }

  private readWord(): string {
    const start = this.skipSpace();
    const escaped = this.match(quotedWord);
    const word = escaped
      ? unquote(escaped)
      : (this.match(joshuaWord)?.slice(1, -1) ??
        unquote(this.match(quoted) ?? this.fail('a word in quotes')));
    if (word === '' || /[\t-\r ]/.test(word)) {
      const message =
        word === ''
          ? "This word is empty. An arc without a word is written '*EPS*'."
          : `An arc holds one word, but ${cite(word)} has a space in it. Is a quote missing?`;
      throw new PlfError(message, { start, end: this.at });
    }
    return nfc(word);
  }

  /** cdec's `{'name': 0.5, 'other': 1}`, after its opening brace. */
  private readFeatures(): Features {
    const features = new Map<string, number>();
    while (!this.take('}')) {
      const name = nfc(unquote(this.match(quoted) ?? this.fail("a feature's name in quotes, or '}'")));
      this.expect(':', "':' after the feature's name");
      features.set(name, this.readNumber().value);
      if (!this.take(',') && this.text[this.at] !== '}') this.fail("',' or '}' after the feature");
    }
    return [...features];
  }

  private readNumber(): { value: number; span: Span } {
    const start = this.skipSpace();
    const value = parseDecimal(this.match(bare) ?? '');
    if (Number.isFinite(value)) return { value, span: { start, end: this.at } };
    this.at = start;
    return this.fail('a finite number');
  }

  private checkSize(): void {
    const message = latticeTooLarge(this.positions, this.arcs.length);
    if (message) throw new PlfError(message, { start: this.at - 1, end: this.at });
  }

  private skipSpace(): number {
    space.lastIndex = this.at;
    space.test(this.text);
    return (this.at = space.lastIndex);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.skipSpace();
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private take(character: string): boolean {
    const isThere = this.text[this.skipSpace()] === character;
    if (isThere) this.at++;
    return isThere;
  }

  private expect(character: string, expected: string): void {
    if (!this.take(character)) this.fail(expected);
  }

  private fail(expected: string): never {
    const start = this.skipSpace();
    const rest = this.text.slice(start, start + charactersCited);
    const found = rest === '' ? 'the line ends. A lattice must be on one line' : `found ${cite(rest)}`;
    const message = `This PLF lattice is broken: expected ${expected}, but ${found}.`;
    throw new PlfError(message, { start, end: start + rest.length });
  }
}
