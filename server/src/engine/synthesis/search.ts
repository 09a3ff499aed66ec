import { BestFirst } from '../../base/best-first';
import type { CheckCancelled } from '../../base/errors';
import type { SynthesisSettings } from '../grammar/synthesis-data';
import type { Goal, Hypothesis } from './hypothesis';
import { maxExpectedGain, type ScaledModel } from './scaled-model';

/** Narrows the search to some hypotheses, for constrained decoding. */
export interface Constraint {
  allowsLeaf(leaf: Hypothesis): boolean;
  allowsJoin(left: Hypothesis, right: Hypothesis, headIsLeft: boolean): boolean;
  allowsGoal(whole: Hypothesis): boolean;
}

export type SearchLimits = Pick<SynthesisSettings, 'chart' | 'expansions' | 'goal'>;

/** The k best hypotheses that cover one number of source words, whether on the agenda or expanded. */
class Bin {
  readonly members: Hypothesis[] = [];
  readonly expanded: Hypothesis[] = [];
  /** The worst member's score once the bin is full. A new hypothesis must score above it. */
  floor = -Infinity;
  private readonly signatures: number[] = [];

  constructor(private readonly capacity: number) {}

  /** Adds a hypothesis, in place of one with the same signature or of the worst. False if that one is no worse. */
  admit(hypothesis: Hypothesis): boolean {
    const { members, signatures } = this;
    const { signature } = hypothesis;
    let at = signatures.indexOf(signature);
    if (at < 0)
      at =
        members.length < this.capacity
          ? members.length
          : members.findIndex(({ score }) => score <= this.floor);
    const old = members.at(at);
    if (old && old.score >= hypothesis.score) return false;
    if (old) {
      old.isDropped = true;
      const place = this.expanded.indexOf(old);
      if (place >= 0) this.expanded.splice(place, 1);
    }
    members[at] = hypothesis;
    signatures[at] = signature;
    if (members.length < this.capacity) return true;
    this.floor = Infinity;
    for (const { score } of members) if (score < this.floor) this.floor = score;
    return true;
  }
}

/**
 * Best-first search over dependency trees (Zhang 2014, section 2.2.1). The chart's k·n places are shared evenly among
 * the numbers of source words covered, and the options themselves always stay in it, so that a goal is always reached.
 */
export class Synthesis {
  /** By the number of source words covered. */
  readonly bins: Bin[];
  private readonly agenda = new BestFirst<Hypothesis>();
  private readonly leaves: Hypothesis[] = [];
  private readonly goals = new Map<number, Goal>();
  private readonly leastCovered: number;
  private expansions = 0;

  constructor(
    private readonly model: ScaledModel,
    private readonly limits: SearchLimits,
    private readonly constraint?: Constraint,
  ) {
    this.bins = Array.from({ length: model.length + 1 }, () => new Bin(limits.chart));
    this.leastCovered = Math.ceil(limits.goal * model.length - 1e-9);
  }

  /** The outputs, best first. They differ in their words. */
  run(checkCancelled: CheckCancelled): Goal[] {
    for (const leaf of this.constraint ? this.model.all : this.model.leaves) {
      if (this.constraint && !this.constraint.allowsLeaf(leaf)) continue;
      checkCancelled();
      this.expand(leaf);
      this.leaves.push(leaf);
    }
    while (this.expansions < this.limits.expansions && !this.agenda.isEmpty) {
      const best = this.agenda.pop();
      if (best.isDropped) continue;
      checkCancelled();
      this.accept(best);
    }
    // If the expansions ran out before any goal was reached, go on greedily with the hypothesis that covers most.
    while (this.goals.size === 0) {
      const waiting = ({ members, expanded }: Bin) => members.filter((member) => !expanded.includes(member));
      const widest = this.bins.map(waiting).findLast(({ length }) => length > 0);
      if (!widest) break;
      checkCancelled();
      this.accept(widest.reduce((a, b) => (b.score > a.score ? b : a)));
    }
    return [...this.goals.values()].sort((a, b) => b.score - a.score);
  }

  private accept(hypothesis: Hypothesis): void {
    this.expansions++;
    this.expand(hypothesis);
    this.bins[hypothesis.covered].expanded.push(hypothesis);
  }

  private expand(hypothesis: Hypothesis): void {
    if (hypothesis.covered >= this.leastCovered) this.offerGoal(hypothesis);
    this.combineWith(hypothesis, this.leaves);
    for (let covered = 2; covered + hypothesis.covered <= this.model.length; covered++)
      this.combineWith(hypothesis, this.bins[covered].expanded);
  }

  private combineWith(hypothesis: Hypothesis, others: readonly Hypothesis[]): void {
    const { low, high } = hypothesis;
    for (const other of others) {
      if (((low & other.low) | (high & other.high)) !== 0) continue;
      this.combine(hypothesis, other);
      this.combine(other, hypothesis);
    }
  }

  private combine(left: Hypothesis, right: Hypothesis): void {
    const { model, constraint } = this;
    const bin = this.bins[left.covered + right.covered];
    const leaves = left.leaves + right.leaves;
    let estimate = NaN;
    for (let side = 0; side < 2; side++) {
      const headIsLeft = side === 0;
      if (constraint && !constraint.allowsJoin(left, right, headIsLeft)) continue;
      if (Number.isNaN(estimate)) estimate = model.estimateSideBySide(left, right);
      const least = bin.floor * leaves;
      if (estimate + maxExpectedGain.beforeArc <= least) return;
      const hypothesis = model.join(left, right, headIsLeft, least, estimate);
      if (!hypothesis) continue;
      const isAdmitted = bin.admit(hypothesis);
      if (hypothesis.covered === model.length) this.offerGoal(hypothesis);
      else if (isAdmitted) this.agenda.push(hypothesis, hypothesis.score);
    }
  }

  private offerGoal(hypothesis: Hypothesis): void {
    if (this.constraint && !this.constraint.allowsGoal(hypothesis)) return;
    const goal = this.model.finish(hypothesis);
    const old = this.goals.get(hypothesis.text);
    if (!old || goal.score > old.score) this.goals.set(hypothesis.text, goal);
  }
}
