import type { TableBuilder } from '../../engine/grammar/table-builder';
import { ByteSymbols } from './byte-symbols';
import { Byte, scanDecimal, scanned } from './bytes';

export const declined = -1;
export const mostVariables = 30;

/**
 * A format's fast path. It takes a line only if that is spaced in the usual way and has no diagnostic; any other is
 * left to the format's parser. A property test holds each to its parser.
 *
 * A step takes the position of its first byte, and returns the position after its part, or `declined`.
 */
export abstract class LineScanner {
  protected bytes: Buffer = Buffer.alloc(0);
  protected readonly featureSymbols: ByteSymbols;
  protected targetStart = 0;
  protected rank = 0;
  protected sourceWords = 0;
  protected targetWords = 0;
  /** The positions of the link that `link` last read. */
  protected linkSource = 0;
  protected linkTarget = 0;

  constructor(
    protected readonly table: TableBuilder,
    isFeatureName: (text: string) => boolean,
  ) {
    this.featureSymbols = new ByteSymbols(table.vocabulary, 'word', isFeatureName);
  }

  /** Returns the position of the line's \n. */
  protected abstract rule(start: number): number;

  /** Adds the rule that starts at `start`. Returns where the next line starts, or `declined` if it added nothing. */
  scan(bytes: Buffer, start: number, line: number): number {
    const { table } = this;
    this.bytes = bytes;
    this.rank = this.sourceWords = this.targetWords = 0;
    const end = this.rule(start);
    if (end === declined) {
      table.abandonRule();
      return declined;
    }
    table.endRule(this.targetStart, line);
    return end + 1;
  }

  protected isSeparator(at: number): boolean {
    const { bytes } = this;
    return (
      bytes[at] === Byte.Bar &&
      bytes[at + 1] === Byte.Bar &&
      bytes[at + 2] === Byte.Bar &&
      bytes[at + 3] === Byte.Space
    );
  }

  protected nextField(end: number): number {
    return this.bytes[end] === Byte.Space ? end + 1 : end;
  }

  /** False if the rule has this feature already, or the value is no finite number. */
  protected addFeature(name: number, value: number): boolean {
    const { details } = this.table;
    if (name < 0 || !Number.isFinite(value) || details.placeOf(name) >= 0) return false;
    details.addFeature(name, value);
    return true;
  }

  protected endOfName(at: number): number {
    const { bytes } = this;
    while (bytes[at] > Byte.Space && bytes[at] !== Byte.Equals) at++;
    return at;
  }

  /** `name=value`. */
  protected namedFeature(at: number): number {
    const { bytes } = this;
    const nameEnd = this.endOfName(at);
    if (bytes[nameEnd] !== Byte.Equals) return declined;
    const name = this.featureSymbols.intern(bytes, at, nameEnd);
    const end = scanDecimal(bytes, nameEnd + 1);
    return this.addFeature(name, scanned[0]) ? end : declined;
  }

  /** `i-j`, each of one or two digits. */
  protected link(at: number): number {
    const { bytes } = this;
    for (let side = 0; side < 2; side++) {
      let value = bytes[at++] - Byte.Zero;
      if (value < 0 || value > 9) return declined;
      const second = bytes[at] - Byte.Zero;
      if (second >= 0 && second <= 9) {
        value = value * 10 + second;
        at++;
      }
      if (side === 1) this.linkTarget = value;
      else if (bytes[at++] === Byte.Minus) this.linkSource = value;
      else return declined;
    }
    return at;
  }

  /** Links between words, up to the byte `closer`. */
  protected wordLinks(at: number, closer = Byte.Newline): number {
    const { bytes } = this;
    while (bytes[at] !== closer) {
      at = this.link(at);
      if (at === declined || this.linkSource >= this.sourceWords || this.linkTarget >= this.targetWords)
        return declined;
      if (bytes[at] === Byte.Space) at++;
      else if (bytes[at] !== closer) return declined;
      this.table.details.addLink(this.linkSource, this.linkTarget);
    }
    return at;
  }
}
