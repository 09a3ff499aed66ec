import { isUtf8 } from 'node:buffer';
import { nfc, parseDecimal } from '../base/text';
import type { Vocabulary } from '../grammar/vocabulary';
import { findSuspicious } from '../language/checks/characters';

// Tools for the readers' fast paths, which work on bytes and make no strings.

/** Finds the number of a symbol from its bytes. */
export class ByteSymbols {
  // Open addressing. A slot is four integers: hash, start in `pool`, length (0 if free), symbol.
  private slots = new Int32Array(4 * 1024);
  private used = 0;
  private pool = new Uint8Array(4096);
  private poolLength = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly role: 'word' | 'label',
    private readonly accepts: (text: string) => boolean = () => true,
  ) {}

  /** -1 for an empty symbol, and for one that a reader should look at more closely. */
  intern(bytes: Buffer, start: number, end: number): number {
    const length = end - start;
    if (length <= 0) return -1;
    let hash = length;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const { slots, pool } = this;
    const mask = slots.length - 4;
    for (let slot = (hash >>> 5) & mask; ; slot = (slot + 4) & mask) {
      if (slots[slot + 2] === 0) return this.insert(slot, hash, bytes.subarray(start, end));
      if (slots[slot] !== hash || slots[slot + 2] !== length) continue;
      const shift = slots[slot + 1] - start;
      let at = start;
      while (at < end && pool[at + shift] === bytes[at]) at++;
      if (at === end) return slots[slot + 3];
    }
  }

  private insert(slot: number, hash: number, bytes: Buffer): number {
    const text = nfc(bytes.toString('utf8'));
    const isPlain =
      isUtf8(bytes) &&
      !/\s/.test(text) &&
      !text.includes('|||') &&
      !findSuspicious(text, this.role) &&
      this.accepts(text);
    const symbol = isPlain ? this.vocabulary.intern(text) : -1;
    if (this.poolLength + bytes.length > this.pool.length) {
      const grown = new Uint8Array(2 * (this.poolLength + bytes.length));
      grown.set(this.pool);
      this.pool = grown;
    }
    this.pool.set(bytes, this.poolLength);
    this.slots.set([hash, this.poolLength, bytes.length, symbol], slot);
    this.poolLength += bytes.length;
    if (++this.used * 8 > this.slots.length) this.rehash();
    return symbol;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - 4;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 2] === 0) continue;
      let slot = (old[from] >>> 5) & mask;
      while (slots[slot + 2] !== 0) slot = (slot + 4) & mask;
      for (let part = 0; part < 4; part++) slots[slot + part] = old[from + part];
    }
  }
}

export const byteOf = (character: string): number => character.charCodeAt(0);

const [zero, minus, point, space] = [...'0-. '].map(byteOf);
const powersOfTen = Float64Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

/** Where the field that starts at `start` ends: at the next space or control character. */
export function fieldEnd(bytes: Buffer, start: number): number {
  while (bytes[start] > space) start++;
  return start;
}

/** The whole number in these bytes, or -1 unless they are one to four digits. */
export function smallInteger(bytes: Buffer, start: number, end: number): number {
  if (end <= start || end - start > 4) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - zero;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** As `parseDecimal`. Up to 15 digits and their power of ten are exact, so one division rounds correctly. */
export function decimalIn(bytes: Buffer, start: number, end: number): number {
  const isNegative = bytes[start] === minus;
  let mantissa = 0;
  let digits = 0;
  let wholeDigits = -1;
  let at = isNegative ? start + 1 : start;
  for (; at < end; at++) {
    const digit = bytes[at] - zero;
    if (digit >= 0 && digit <= 9) {
      mantissa = mantissa * 10 + digit;
      digits++;
    } else if (bytes[at] === point && wholeDigits < 0) {
      wholeDigits = digits;
    } else {
      break;
    }
  }
  if (at < end || digits === 0 || digits > 15) return parseDecimal(bytes.toString('latin1', start, end));
  const value = wholeDigits < 0 ? mantissa : mantissa / powersOfTen[digits - wholeDigits];
  return isNegative ? -value : value;
}
