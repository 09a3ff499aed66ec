import type { ByteSymbols } from './byte-symbols';

const slotCount = 4096;
/** In 32-bit words: the symbol's number, and then up to 59 bytes of its text. */
const slotSize = 16;

/**
 * Finds the number of a field that has come up lately, reading four bytes at a time. In a column with few distinct
 * values, that is much faster than finding the field's end and asking `ByteSymbols`.
 */
export class FieldCache {
  /** Where the field that was last read ends: at a space or a control character, such as a tab. */
  end = 0;
  private readonly words = new Int32Array(slotSize);
  private readonly slots = new Int32Array(slotCount * slotSize).fill(-1);

  constructor(private readonly symbols: ByteSymbols) {}

  /** As `ByteSymbols.intern`, and also -1 for a field that is long, or that `separator` does not follow. */
  read(block: Buffer, view: DataView, start: number, separator: number): number {
    const { words, slots } = this;
    const last = Math.min(block.length - 4, start + 4 * (slotSize - 2));
    let count = 1;
    let hash = 0;
    for (let at = start; ; at += 4) {
      if (at > last) return -1;
      const word = view.getInt32(at, true);
      // The lowest bit of this is in the first byte that is at most a space.
      const ends = (word - 0x21212121) & ~word & 0x80808080;
      const lowest = ends & -ends;
      const text = ends === 0 ? word : word & ((lowest >>> 7) - 1);
      words[count++] = text;
      hash = Math.imul(hash ^ (hash >>> 15) ^ text, 0x9e3779b1);
      if (ends === 0) continue;
      this.end = at + ((31 - Math.clz32(lowest)) >> 3);
      break;
    }
    if (block[this.end] !== separator) return -1;
    const slot = ((hash >>> 16) & (slotCount - 1)) * slotSize;
    let same = 1;
    while (same < count && slots[slot + same] === words[same]) same++;
    if (same < count) {
      words[0] = this.symbols.intern(block, start, this.end);
      for (let at = 0; at < count; at++) slots[slot + at] = words[at];
    }
    return slots[slot];
  }
}
