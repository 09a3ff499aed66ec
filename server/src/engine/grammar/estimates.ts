import { append, lazy } from '../../base/collections';
import { FloatList, sharedIfLarge } from '../../base/growable';
import { Group, mergeClaims, type Claim } from './group';
import { areEqual, sortSequences, type Sequences } from './sort-sequences';

/** One probability of one row, with what it was worked out from. */
export interface Estimate {
  probability: number;
  claim: Claim;
  group: Group;
}

/** One probability for each of a list of rows, in typed arrays. `Estimates` reads it. */
export interface EstimateData {
  /** For each row, the first row that says the same. */
  firstCopies: Int32Array;
  /** At each first copy: the claim of all its copies, and its group. Groups are numbered as they first occur. */
  counts: Float64Array;
  probs: Float64Array;
  groups: Int32Array;
  /** For each group, the fields of `sumNames`. */
  sums: Float64Array;
}

const sumNames = ['rules', 'statedRules', 'statedMass', 'freeCount', 'totalCount'] as const;

function readGroup(sums: Float64Array, number: number): Group {
  const group = new Group();
  for (let at = 0; at < sumNames.length; at++) group[sumNames[at]] = sums[number * sumNames.length + at];
  return group;
}

function writeGroup(sums: Float64Array, number: number, group: Group): void {
  for (let at = 0; at < sumNames.length; at++) sums[number * sumNames.length + at] = group[sumNames[at]];
}

/** For each sequence, the first that is equal to it. */
export function firstCopiesOf(sequences: Sequences): Int32Array {
  const order = sortSequences(sequences);
  const firstCopies = sharedIfLarge(Int32Array, order.length);
  for (let at = 0, first = order[0]; at < order.length; at++) {
    if (!areEqual(sequences, first, order[at])) first = order[at];
    firstCopies[order[at]] = first;
  }
  return firstCopies;
}

/** Rows with the same key share one unit of probability. Keys are small whole numbers. */
export function estimate(
  firstCopies: Int32Array,
  keyOf: (row: number) => number,
  claimOf: (row: number) => Claim,
): EstimateData {
  const { length } = firstCopies;
  const counts = sharedIfLarge(Float64Array, length);
  const probs = sharedIfLarge(Float64Array, length).fill(NaN);
  let mostKey = 0;
  firstCopies.forEach((first, row) => {
    const merged = mergeClaims([{ count: counts[first], prob: probs[first] }, claimOf(row)]);
    counts[first] = merged.count;
    probs[first] = merged.prob;
    mostKey = Math.max(mostKey, keyOf(row));
  });

  const groups = sharedIfLarge(Int32Array, length);
  const groupsByKey = new Int32Array(mostKey + 1).fill(-1);
  const sums = new FloatList();
  firstCopies.forEach((first, row) => {
    if (first !== row) return;
    const key = keyOf(row);
    if (groupsByKey[key] < 0) {
      groupsByKey[key] = sums.length / sumNames.length;
      sumNames.forEach(() => sums.push(0));
    }
    groups[row] = groupsByKey[key];
    const group = readGroup(sums.values, groups[row]);
    group.add(counts[row], probs[row]);
    writeGroup(sums.values, groups[row], group);
  });
  return { firstCopies, counts, probs, groups, sums: sums.view() };
}

export class Estimates {
  constructor(private readonly data: EstimateData) {}

  of(row: number): Estimate {
    const { firstCopies, counts, probs, groups, sums } = this.data;
    const first = firstCopies[row];
    const claim = { count: counts[first], prob: probs[first] };
    const group = readGroup(sums, groups[first]);
    return { claim, group, probability: group.probability(claim.count, claim.prob) };
  }

  /** By the first copy of each row that is written more than once, its later copies. */
  readonly repeats = lazy(() => {
    const repeats = new Map<number, number[]>();
    this.data.firstCopies.forEach((first, row) => first !== row && append(repeats, first, row));
    return new Map([...repeats].sort(([a], [b]) => a - b));
  });

  /** The rows that say the same, this one included. */
  copies(row: number): number[] {
    const first = this.data.firstCopies[row];
    return [first, ...(this.repeats().get(first) ?? [])];
  }

  /** The groups whose stated probabilities need correcting. Copies stand together among the members. */
  readonly unnormalisedGroups = lazy(() => {
    const { firstCopies, probs, groups, sums } = this.data;
    const unnormalised = new Map<number, number[]>();
    if (probs.every((prob) => Number.isNaN(prob))) return [];
    firstCopies.forEach((first, row) => {
      if (first !== row || !readGroup(sums, groups[row]).isUnnormalised) return;
      for (const copy of this.copies(row)) append(unnormalised, groups[row], copy);
    });
    return [...unnormalised].map(([number, members]) => ({ group: readGroup(sums, number), members }));
  });
}
