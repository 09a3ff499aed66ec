import { noHead } from '../input/dependencies';
import type { Hypothesis } from './hypothesis';
import type { Option } from './option';
import type { Constraint } from './search';

/** The stretch of the reference that a hypothesis builds. */
interface Match {
  start: number;
  end: number;
  /** The reference word that is its head, or the last of its siblings. */
  root: number;
  hasSiblings: boolean;
  /** Whether all the dependents of its roots are in it. */
  isComplete: boolean;
}

/** Allows only the reference's dependency tree and its subtrees (Zhang 2014, section 2.2.2). */
export class Oracle implements Constraint {
  private readonly matches = new Map<Hypothesis, Match | null>();

  constructor(
    private readonly heads: readonly number[],
    /** Where an option's words stand in the reference, if the pair's alignment gives that option. */
    private readonly placeOf: (option: Option) => number | undefined,
  ) {}

  private stretch(start: number, end: number): Match | null {
    const { heads } = this;
    const isInside = (at: number) => start <= at && at < end;
    const roots = [...heads.keys()].filter((at) => isInside(at) && !isInside(heads[at]));
    const owners = heads.filter((head, at) => !isInside(at) && isInside(head));
    const hasSiblings = roots.length > 1;
    // Only a single head can take further dependents.
    if (owners.some((owner) => hasSiblings || owner !== roots[0])) return null;
    return { start, end, root: roots.at(-1)!, hasSiblings, isComplete: owners.length === 0 };
  }

  private joined(left: Hypothesis, right: Hypothesis, headIsLeft: boolean): Match | null {
    const [first, second] = [this.matchOf(left), this.matchOf(right)];
    if (!first || !second || first.end !== second.start) return null;
    const [top, below] = headIsLeft ? [first, second] : [second, first];
    const fits = !top.hasSiblings && below.isComplete && this.heads[below.root] === top.root;
    return fits ? this.stretch(first.start, second.end) : null;
  }

  private matchOf(hypothesis: Hypothesis): Match | null {
    let match = this.matches.get(hypothesis);
    if (match !== undefined) return match;
    const { parts, headIsLeft, headLeaf, size } = hypothesis;
    const start = parts ? undefined : this.placeOf(headLeaf.option);
    if (parts) match = this.joined(parts[0], parts[1], headIsLeft);
    else match = start === undefined ? null : this.stretch(start, start + size);
    this.matches.set(hypothesis, match);
    return match;
  }

  holds(hypothesis: Hypothesis): boolean {
    return this.matchOf(hypothesis) !== null;
  }

  allowsLeaf(leaf: Hypothesis): boolean {
    return this.holds(leaf);
  }

  allowsJoin(left: Hypothesis, right: Hypothesis, headIsLeft: boolean): boolean {
    return this.joined(left, right, headIsLeft) !== null;
  }

  allowsGoal(whole: Hypothesis): boolean {
    return whole.size === this.heads.length && this.heads[this.matchOf(whole)!.root] === noHead;
  }
}
