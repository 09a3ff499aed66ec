import { sharedIfLarge } from '../base/growable';

/** Runs of tokens: run i is `tokens[starts[i]]` up to `tokens[ends[i]]`. */
export interface Sequences {
  tokens: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
}

/** The sequences `order[low]` up to `order[high]`, which share their first `depth` tokens. */
export interface Prefix {
  low: number;
  high: number;
  depth: number;
}

const pastEnd = -0x7fffffff;

/** A trie without nodes: sorted sequences, in which those with one prefix stand together. */
export class SequenceIndex {
  readonly root: Prefix;

  constructor(
    private readonly sequences: Sequences,
    readonly order: Int32Array = sortSequences(sequences),
  ) {
    this.root = { low: 0, high: order.length, depth: 0 };
  }

  private tokenAt(position: number, depth: number): number {
    const { tokens, starts, ends } = this.sequences;
    const sequence = this.order[position];
    const at = starts[sequence] + depth;
    return at < ends[sequence] ? tokens[at] : pastEnd;
  }

  private firstAbove(low: number, high: number, depth: number, token: number): number {
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.tokenAt(middle, depth) > token) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  extend(prefix: Prefix, token: number): Prefix | undefined {
    if (token < 0) return undefined;
    const { high, depth } = prefix;
    const low = this.firstAbove(prefix.low, high, depth, token - 1);
    if (low === high || this.tokenAt(low, depth) !== token) return undefined;
    return { low, high: this.firstAbove(low + 1, high, depth, token), depth: depth + 1 };
  }

  follow(tokens: Iterable<number>, from: Prefix = this.root): Prefix | undefined {
    let prefix: Prefix | undefined = from;
    for (const token of tokens) if (!(prefix = this.extend(prefix, token))) break;
    return prefix;
  }

  /** Every token that can come next, in order. */
  extensions({ low, high, depth }: Prefix): [token: number, prefix: Prefix][] {
    const found: [number, Prefix][] = [];
    while (low < high) {
      const token = this.tokenAt(low, depth);
      const next = this.firstAbove(low + 1, high, depth, token);
      if (token !== pastEnd) found.push([token, { low, high: next, depth: depth + 1 }]);
      low = next;
    }
    return found;
  }

  members(prefix: Prefix | undefined): Int32Array {
    return this.order.subarray(prefix?.low ?? 0, prefix?.high ?? 0);
  }

  /** The sequences that are exactly these tokens. */
  equalTo(tokens: Iterable<number>): Int32Array {
    const prefix = this.follow(tokens);
    return this.members(
      prefix && { ...prefix, high: this.firstAbove(prefix.low, prefix.high, prefix.depth, pastEnd) },
    );
  }
}

/** Multikey quicksort (Bentley and Sedgewick 1997). Equal sequences keep their order. */
export function sortSequences({ tokens, starts, ends }: Sequences): Int32Array {
  const order = sharedIfLarge(Int32Array, ends.length);
  for (let position = 0; position < order.length; position++) order[position] = position;
  // The token at the current depth is kept beside each sequence, so a partition reads memory in order.
  const keys = new Int32Array(order.length);
  const pending = [0, order.length, 0, 1];
  let random = 1;

  while (pending.length > 0) {
    const keysAreStale = pending.pop()!;
    const depth = pending.pop()!;
    const high = pending.pop()!;
    const low = pending.pop()!;
    if (high - low < 2) continue;
    for (let position = low; keysAreStale && position < high; position++) {
      const at = starts[order[position]] + depth;
      keys[position] = at < ends[order[position]] ? tokens[at] : pastEnd;
    }
    random = (Math.imul(random, 1664525) + 1013904223) | 0;
    const pivot = keys[low + ((random >>> 2) % (high - low))];
    let below = low;
    let above = high;
    for (let position = low; position < above;) {
      const key = keys[position];
      if (key === pivot) {
        position++;
        continue;
      }
      const other = key < pivot ? below++ : --above;
      const sequence = order[position];
      order[position] = order[other];
      keys[position] = keys[other];
      order[other] = sequence;
      keys[other] = key;
      if (key < pivot) position++;
    }
    if (below - low > 1) pending.push(low, below, depth, 0);
    if (high - above > 1) pending.push(above, high, depth, 0);
    if (above - below < 2) continue;
    if (pivot === pastEnd) order.subarray(below, above).sort();
    else pending.push(below, above, depth + 1, 1);
  }
  return order;
}
