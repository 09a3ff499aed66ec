import type { TargetItem } from '../grammar/rule';
import type { RuleRef, RuleTable } from '../grammar/rule-table';
import type { Prefix } from '../grammar/sequence-index';
import type { Bundle, Step } from './forest';

export interface RuleScoring {
  /** -Infinity for a rule that is never used. */
  scoreInForest(table: RuleTable, rule: number): number;
  targetOf(table: RuleTable, rule: number): readonly TargetItem[];
}

const [unscored, bestFirst, sorted] = [0, 1, 2];

/** An index's rules, with those of each bundle put in order of score when a search first needs that. */
export class Ranking {
  /** By position in the index. */
  readonly rules: Int32Array;
  /** By rule. */
  readonly scores: Float64Array;
  /** By the position at which a bundle starts: `unscored`, `bestFirst` or `sorted`. */
  private readonly progress: Uint8Array;

  constructor(
    readonly table: RuleTable,
    private readonly order: Int32Array,
    readonly scoring: RuleScoring,
  ) {
    this.rules = new Int32Array(table.size);
    this.scores = new Float64Array(table.size);
    this.progress = new Uint8Array(table.size);
  }

  /** Undefined if none of the rules can be used. */
  bundle({ low, high }: Prefix): RuleBundle | undefined {
    if (this.progress[low] === unscored) this.score(low, high);
    while (high > low && this.scores[this.rules[high - 1]] === -Infinity) high--;
    return high > low ? new RuleBundle(this, low, high - low) : undefined;
  }

  /** Puts the best rule first, and those that cannot be used last. */
  private score(low: number, high: number): void {
    const { table, order, rules, scores } = this;
    let [end, unusable, best] = [low, high, low];
    for (let position = low; position < high; position++) {
      const rule = order[position];
      scores[rule] = this.scoring.scoreInForest(table, rule);
      const place = scores[rule] === -Infinity ? --unusable : end++;
      rules[place] = rule;
      if (place < unusable && this.compare(rule, rules[best]) < 0) best = place;
    }
    [rules[low], rules[best]] = [rules[best], rules[low]];
    this.progress[low] = end - low > 2 ? bestFirst : sorted;
  }

  sort(low: number, size: number): void {
    if (this.progress[low] === sorted) return;
    this.rules.subarray(low + 1, low + size).sort(this.compare);
    this.progress[low] = sorted;
  }

  private readonly compare = (a: number, b: number) => this.scores[b] - this.scores[a] || a - b;
}

/** A range of a `Ranking`: the usable rules of one source side. */
export class RuleBundle implements Bundle {
  constructor(
    private readonly ranking: Ranking,
    private readonly low: number,
    readonly size: number,
  ) {}

  get table(): RuleTable {
    return this.ranking.table;
  }

  get best(): number {
    return this.ranking.scores[this.ranking.rules[this.low]];
  }

  ruleAt(rank: number): number {
    if (rank > 0) this.ranking.sort(this.low, this.size);
    return this.ranking.rules[this.low + rank];
  }

  scoreAt(rank: number): number {
    return this.ranking.scores[this.ruleAt(rank)];
  }

  stepAt(rank: number): Step {
    const ref: RuleRef = { table: this.table, rule: this.ruleAt(rank) };
    const target = this.ranking.scoring.targetOf(ref.table, ref.rule);
    return { kind: 'rule', score: this.scoreAt(rank), target, ref };
  }
}
