import { IntList } from '../../base/growable';
import { rangeOnLine, type Range } from '../../base/range';
import { Vocabulary } from '../../engine/grammar/vocabulary';

/** The names that a file gives to rules and rows, in order. It is packed, since extracted tables name every row. */
export interface NameList {
  /** Each name once. Those that the file's maps only refer to are here as well. */
  symbols: string[];
  /** For each name that is given, its place in `symbols`. */
  given: Int32Array;
  /** Three for each: its line, first character and end character. */
  ranges: Int32Array;
}

export class NameListBuilder {
  readonly vocabulary = new Vocabulary();
  private readonly given = new IntList();
  private readonly ranges = new IntList();

  add(text: string, { start, end }: Range): void {
    this.given.push(this.vocabulary.intern(text));
    this.ranges.push(start.line);
    this.ranges.push(start.character);
    this.ranges.push(end.character);
  }

  finish(): NameList {
    return { symbols: this.vocabulary.symbols, given: this.given.view(), ranges: this.ranges.view() };
  }
}

export function nameCount({ given }: NameList): number {
  return given.length;
}

/** Whether the file gives the name, or one of its maps refers to it. */
export function mentionsName({ symbols }: NameList, name: string): boolean {
  return symbols.includes(name);
}

export function nameTexts({ symbols, given }: NameList): string[] {
  return Array.from(given, (symbol) => symbols[symbol]);
}

/** The names that the list gives more than once, or that are among `others`. */
export function repeatedNames({ symbols, given }: NameList, others: ReadonlySet<string>): string[] {
  const repeated: string[] = [];
  const isSeen = new Uint8Array(symbols.length);
  for (const symbol of given) {
    if (isSeen[symbol] || (others.size > 0 && others.has(symbols[symbol]))) repeated.push(symbols[symbol]);
    isSeen[symbol] = 1;
  }
  return repeated;
}

/** Each place where one of these names is given. */
export function* placesOfNames({ symbols, given, ranges }: NameList, names: ReadonlySet<string>) {
  for (let at = 0; at < given.length; at++) {
    const text = symbols[given[at]];
    if (names.has(text))
      yield { text, range: rangeOnLine(ranges[3 * at], ranges[3 * at + 1], ranges[3 * at + 2]) };
  }
}
