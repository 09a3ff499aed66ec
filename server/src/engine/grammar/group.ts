/** What one rule, with all its copies, asks of its group. */
export interface Claim {
  count: number;
  /** NaN if no copy states a probability. */
  prob: number;
}

/** Counts add; of several stated probabilities the last stands. */
export function mergeClaims(copies: Iterable<Claim>): Claim {
  const merged = { count: 0, prob: NaN };
  for (const { count, prob } of copies) {
    merged.count += count;
    if (!Number.isNaN(prob)) merged.prob = prob;
  }
  return merged;
}

const nothing = 1e-9;

export type GroupSums = Pick<Group, 'rules' | 'statedRules' | 'statedMass' | 'freeCount' | 'totalCount'>;

/** Rules that share one unit of probability (Huang 2006, eq. 8; Imamura 2005, eq. 11 and 12). */
export class Group {
  rules = 0;
  statedRules = 0;
  statedMass = 0;
  /** The counts of the rules that state no probability. */
  freeCount = 0;
  totalCount = 0;

  /** `times` is -1 to take a claim back. */
  add(count: number, prob: number, times = 1): void {
    this.rules += times;
    this.totalCount += times * count;
    if (Number.isNaN(prob)) {
      this.freeCount += times * count;
    } else {
      this.statedRules += times;
      this.statedMass += times * prob;
    }
  }

  addGroup(other: GroupSums): void {
    this.rules += other.rules;
    this.statedRules += other.statedRules;
    this.statedMass += other.statedMass;
    this.freeCount += other.freeCount;
    this.totalCount += other.totalCount;
  }

  /** What the stated probabilities leave for the other rules. */
  get freeMass(): number {
    return 1 - this.statedMass < nothing ? 0 : 1 - this.statedMass;
  }

  /** Allows for probabilities that were rounded to six places. */
  get isOverfull(): boolean {
    return this.statedMass > 1 + 5e-7 * this.statedRules;
  }

  get starvesRules(): boolean {
    return this.freeMass === 0 && this.rules > this.statedRules;
  }

  /** Whether the stated probabilities need correcting. */
  get isUnnormalised(): boolean {
    return this.isOverfull || this.starvesRules;
  }

  probability(count: number, prob: number): number {
    return Number.isNaN(prob) ? Math.min(1, count / this.freeCount) * this.freeMass : prob;
  }
}
