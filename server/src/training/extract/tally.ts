/** Counts are whole millionths, so that a sum does not depend on how the corpus was split. */
export const countUnit = 1e6;

/** UTF-8 with one character for each byte. Once counted, text is only sorted and copied, and this is far quicker. */
export type ByteString = string;

export function asBytes(text: string): ByteString {
  return Buffer.from(text).toString('latin1');
}

/** What has been counted for one key: a rule, a link or a fragment. See pair-tallies.ts. */
export interface Tally {
  /** Ordinary text when first counted, and a `ByteString` once it has been through a sort. */
  key: string;
  count: number;
  /** The number of occurrences. It differs from `count`, since an occurrence may have a fractional count. */
  seen: number;
  /** The number of sentence pairs that it occurs in. */
  pairs: number;
  /** In how many pairs it is the first rule of its source side. Summed over a side's rules, that counts the side's pairs. */
  sourcePairs: number;
  /** The shortest pair that it came from; empty if none is recorded. */
  example: ByteString;
}

export interface Occurrence extends Pick<Tally, 'key' | 'count' | 'example'> {
  isFirstOfSource?: boolean;
}

export function absorb(tally: Tally, { count, seen, pairs, sourcePairs, example }: Tally): void {
  tally.count += count;
  tally.seen += seen;
  tally.pairs += pairs;
  tally.sourcePairs += sourcePairs;
  tally.example = shorter(tally.example, example);
}

export function shorter(a: string, b: string): string {
  return a.length < b.length || (a.length === b.length && a < b) ? a : b;
}

export function printTally({ key, count, seen, pairs, sourcePairs, example }: Tally): string {
  return `${count}\t${seen}\t${pairs}\t${sourcePairs}\t${example}\t${key}`;
}

export function parseTally(line: string): Tally {
  const first = line.indexOf('\t');
  const second = line.indexOf('\t', first + 1);
  const third = line.indexOf('\t', second + 1);
  const fourth = line.indexOf('\t', third + 1);
  const fifth = line.indexOf('\t', fourth + 1);
  return {
    key: line.slice(fifth + 1),
    count: Number(line.slice(0, first)),
    seen: Number(line.slice(first + 1, second)),
    pairs: Number(line.slice(second + 1, third)),
    sourcePairs: Number(line.slice(third + 1, fourth)),
    example: line.slice(fourth + 1, fifth),
  };
}
