import { IntList } from '../../../base/growable';

/** The first tokens of the line before. In a sorted table, most of a line's source begins as that one's did. */
export class KnownPrefix {
  readonly tokens = new IntList();
  /** For each token, how far from the line's start the next one begins. */
  private readonly ends = new IntList();
  private bytes: Buffer | undefined;
  /** The same bytes, to compare four at a time. */
  private words: DataView = new DataView(new ArrayBuffer(0));
  private start = 0;

  /** Goes on to the line at `start`, and keeps the tokens that it shares. Returns the position after those. */
  keepShared(bytes: Buffer, start: number): number {
    const ends = this.ends.values;
    const before = this.start;
    let kept = bytes === this.bytes ? this.ends.length : 0;
    // What a token is depends on the first byte of the next, so that must be the same too.
    const needed = kept > 0 ? ends[kept - 1] + 1 : 0;
    if (bytes !== this.bytes) this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const { words } = this;
    const mostInWords = Math.min(needed, bytes.length - start) - 4;
    let shared = 0;
    while (
      shared <= mostInWords &&
      words.getInt32(before + shared, true) === words.getInt32(start + shared, true)
    )
      shared += 4;
    while (shared < needed && bytes[before + shared] === bytes[start + shared]) shared++;
    while (kept > 0 && ends[kept - 1] >= shared) kept--;
    this.tokens.length = this.ends.length = kept;
    this.bytes = bytes;
    this.start = start;
    return kept > 0 ? start + ends[kept - 1] : start;
  }

  add(token: number, next: number): void {
    this.tokens.push(token);
    this.ends.push(next - this.start);
  }
}
