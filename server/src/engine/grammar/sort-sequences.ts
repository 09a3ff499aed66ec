import { sharedIfLarge } from '../../base/growable';

/** Runs of tokens: run i is `tokens[starts[i]]` up to `tokens[ends[i]]`. */
export interface Sequences {
  tokens: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
}

/** From the back, where neighbours in sorted order differ. */
export function areEqual({ tokens, starts, ends }: Sequences, a: number, b: number): boolean {
  const length = ends[a] - starts[a];
  if (length !== ends[b] - starts[b]) return false;
  for (let at = length - 1; at >= 0; at--)
    if (tokens[starts[a] + at] !== tokens[starts[b] + at]) return false;
  return true;
}

/** Sorts before every token. */
export const pastEnd = -0x7fffffff;
const mostForInsertion = 40;

/**
 * A radix sort from the first token on. Equal sequences keep their order, so a table that is sorted as text, as most
 * are, is read from front to back at every depth.
 */
export function sortSequences({ tokens, starts, ends }: Sequences): Int32Array {
  const order = sharedIfLarge(Int32Array, ends.length);
  for (let position = 0; position < order.length; position++) order[position] = position;
  /** Beside each sequence, its token at the current depth. */
  const keys = new Int32Array(order.length);
  const spare = new Int32Array(order.length);
  const pending = order.length > 1 ? [0, order.length, 0] : [];

  while (pending.length > 0) {
    let depth = pending.pop()!;
    const high = pending.pop()!;
    const low = pending.pop()!;
    let differences = 0;
    do {
      for (let position = low; position < high; position++) {
        const at = starts[order[position]] + depth;
        keys[position] = at < ends[order[position]] ? tokens[at] : pastEnd;
        differences |= keys[position] ^ keys[low];
      }
      depth++;
    } while (differences === 0 && keys[low] !== pastEnd);
    if (high - low <= mostForInsertion) insertByKey(order, keys, low, high);
    else distributeByKey(order, keys, spare, low, high);
    for (let first = low, end = low + 1; first < high; first = end++) {
      while (end < high && keys[end] === keys[first]) end++;
      if (end - first > 1 && keys[first] !== pastEnd) pending.push(first, end, depth);
    }
  }
  return order;
}

function insertByKey(order: Int32Array, keys: Int32Array, low: number, high: number): void {
  for (let next = low + 1; next < high; next++) {
    const key = keys[next];
    const sequence = order[next];
    let at = next;
    for (; at > low && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      order[at] = order[at - 1];
    }
    keys[at] = key;
    order[at] = sequence;
  }
}

/** It takes neighbours with one key together, which saves most of the lookups. */
function distributeByKey(
  order: Int32Array,
  keys: Int32Array,
  spare: Int32Array,
  low: number,
  high: number,
): void {
  // First how many have each key, then where the next of them goes.
  const places = new Map<number, number>();
  for (let first = low, end = low + 1; first < high; first = end++) {
    while (end < high && keys[end] === keys[first]) end++;
    places.set(keys[first], (places.get(keys[first]) ?? 0) + end - first);
  }
  const sorted = new Int32Array(places.keys()).sort();
  for (let at = 0, place = low; at < sorted.length; at++) {
    const count = places.get(sorted[at])!;
    places.set(sorted[at], place);
    place += count;
  }
  for (let position = low; position < high;) {
    const key = keys[position];
    let place = places.get(key)!;
    while (position < high && keys[position] === key) spare[place++] = order[position++];
    places.set(key, place);
  }
  for (let at = 0, position = low; at < sorted.length; at++) {
    for (const end = places.get(sorted[at])!; position < end; position++) {
      keys[position] = sorted[at];
      order[position] = spare[position];
    }
  }
}
