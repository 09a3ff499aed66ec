import { isUtf8 } from 'node:buffer';
import { ByteList } from '../../base/growable';
import { nfc } from '../../base/text';
import type { Vocabulary } from '../../engine/grammar/vocabulary';
import { findSuspicious } from '../xrs/checks/characters';

/** Most symbols are this short, and so fit in their key. */
const mostBytesInAKey = 7;

/**
 * The fields of a hash slot. `Low` and `High` are the key: a short symbol's bytes, or a longer one's hash and negated
 * length.
 */
const enum Slot {
  Low,
  /** 0 if the slot is free. */
  High,
  /** Where a longer symbol's bytes lie in the pool. */
  Start,
  Symbol,
  Size,
}

function firstSlot(low: number, high: number, slots: Int32Array): number {
  const hash = Math.imul(Math.imul(high, 0x85ebca6b) ^ low, 0x9e3779b1);
  return (hash ^ (hash >>> 16)) & (slots.length - Slot.Size);
}

/** Finds the number of a symbol from its bytes. */
export class ByteSymbols {
  private slots = new Int32Array(1024 * Slot.Size);
  private used = 0;
  private readonly pool = new ByteList();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly role: 'word' | 'label',
    private readonly accepts: (text: string) => boolean = () => true,
  ) {}

  /** -1 for an empty symbol, and for one that a reader should look at more closely. */
  intern(bytes: Buffer, start: number, end: number): number {
    const length = end - start;
    if (length <= 0) return -1;
    let low = length;
    let high = 0;
    if (length <= mostBytesInAKey) {
      for (let at = start; at < end; at++) {
        high = (high << 8) | (low >>> 24);
        low = (low << 8) | bytes[at];
      }
      high |= 1 << 30;
    } else {
      for (let at = start; at < end; at++) low = Math.imul(low ^ bytes[at], 0x01000193);
      high = -length;
    }
    const { slots } = this;
    let slot = firstSlot(low, high, slots);
    for (; slots[slot + Slot.High] !== 0; slot = (slot + Slot.Size) & (slots.length - 1)) {
      if (slots[slot + Slot.Low] !== low || slots[slot + Slot.High] !== high) continue;
      if (high > 0 || this.isInPool(slots[slot + Slot.Start], bytes, start, end))
        return slots[slot + Slot.Symbol];
    }
    return this.insert(slot, low, high, bytes.subarray(start, end));
  }

  private isInPool(place: number, bytes: Buffer, start: number, end: number): boolean {
    const pool = this.pool.values;
    for (let at = start; at < end; at++) if (pool[place++] !== bytes[at]) return false;
    return true;
  }

  private insert(slot: number, low: number, high: number, bytes: Buffer): number {
    const text = nfc(bytes.toString('utf8'));
    const isPlain =
      isUtf8(bytes) &&
      !/\s/.test(text) &&
      !text.includes('|||') &&
      !findSuspicious(text, this.role) &&
      this.accepts(text);
    const symbol = isPlain ? this.vocabulary.intern(text) : -1;
    const { pool } = this;
    this.slots.set([low, high, pool.length, symbol], slot);
    if (high < 0) {
      pool.reserve(bytes.length);
      pool.values.set(bytes, pool.length);
      pool.length += bytes.length;
    }
    if (++this.used * 2 * Slot.Size > this.slots.length) this.rehash();
    return symbol;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    for (let from = 0; from < old.length; from += Slot.Size) {
      if (old[from + Slot.High] === 0) continue;
      let slot = firstSlot(old[from + Slot.Low], old[from + Slot.High], slots);
      while (slots[slot + Slot.High] !== 0) slot = (slot + Slot.Size) & (slots.length - 1);
      for (let field = 0; field < Slot.Size; field++) slots[slot + field] = old[from + field];
    }
  }
}
