import { pastEnd, sortSequences, type Sequences } from './sort-sequences';
import { kindOf } from './tokens';

/** The sequences `order[low]` up to `order[high]`, which share their first `depth` tokens. */
export interface Prefix {
  low: number;
  high: number;
  depth: number;
}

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

  follow(tokens: Iterable<number>): Prefix | undefined {
    let prefix: Prefix | undefined = this.root;
    for (const token of tokens) if (!(prefix = this.extend(prefix, token))) break;
    return prefix;
  }

  /** Every token that can come next, or each one of this kind, in order. */
  extensions({ low, high, depth }: Prefix, kind?: number): [token: number, prefix: Prefix][] {
    const found: [number, Prefix][] = [];
    while (low < high) {
      const token = this.tokenAt(low, depth);
      const next = this.firstAbove(low + 1, high, depth, token);
      if (token !== pastEnd && (kind === undefined || kindOf(token) === kind))
        found.push([token, { low, high: next, depth: depth + 1 }]);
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
