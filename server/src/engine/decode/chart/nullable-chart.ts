import { sourceLabel } from '../../grammar/category';
import { LazyNode, type Cycle, type Edge, type ForestNode } from '../forest';
import { Chart } from './chart';
import type { DottedRule } from './dotted';
import type { EmptyRules } from './empty-rules';
import type { ScoredLattice } from './scored-lattice';
import type { Slots } from './slots';
import type { UnaryClosure, UnaryRule } from './unary';

/**
 * A chart in which a variable may cover no word. A rule in which one variable covers the whole span, and all else is
 * empty, counts as a unary rule. So cycles still join only the constituents of one span, and never a packed node.
 */
export class NullableChart extends Chart {
  constructor(
    lattice: ScoredLattice,
    slots: Slots,
    unary: UnaryClosure,
    private readonly empty: EmptyRules,
  ) {
    super(lattice, slots, unary);
    const nullable = [...empty.into.keys()];
    const slotScores = nullable.map((slot) => empty.scores[slot]);
    for (let at = 0; at <= lattice.end; at++)
      this.setCell(at, at, { width: 0, ...empty.starts, waiting: [], slots: nullable, slotScores });
  }

  /** By position: the one cycle of all its empty nodes. */
  private readonly emptyCycles: Cycle[] = [];

  protected override newCycle(): Cycle {
    return { isLarge: true };
  }

  protected override newNode(start: number, end: number, slot: number, score: number): ForestNode {
    if (start < end) return super.newNode(start, end, slot, score);
    const { order, into } = this.empty;
    const leadsBack = (variable: number) => order !== undefined && order.get(variable)! >= order.get(slot)!;
    const edges = (leftOut: boolean) =>
      into
        .get(slot)!
        .filter(({ variables }) => variables.some(leadsBack) === leftOut)
        .map(({ variables, bundle }) => ({ bundle, tails: this.emptyNodes(variables, start) }));
    const node = new LazyNode(sourceLabel(this.slots.categories[slot]), start, end, score, () =>
      edges(false),
    );
    if (order) node.edgesLeftOut = () => edges(true);
    else node.cycle = this.emptyCycles[start] ??= this.newCycle();
    return node;
  }

  private emptyNodes(slots: readonly number[], position: number): ForestNode[] {
    return slots.map((slot) => this.node(position, position, slot)!);
  }

  protected override unaryTails({ empty }: UnaryRule, tail: ForestNode): Edge['tails'] {
    if (!empty) return [tail];
    return [...this.emptyNodes(empty.before, tail.start), tail, ...this.emptyNodes(empty.after, tail.end)];
  }

  /** Takes off one empty variable after another from the item's end, and splits what is left. */
  protected override splitsOfRule(whole: DottedRule, start: number, end: number): Edge['tails'][] {
    const ways: Edge['tails'][] = [];
    const after: ForestNode[] = [];
    for (let item = whole; !item.isUnary && this.itemScore(item, start, end) !== undefined;) {
      const endsInWord = item.slot < 0;
      const own = endsInWord ? this.splits(item, start, end) : super.splitsOfVariables(item, start, end);
      for (const tails of own) ways.push([...tails, ...after]);
      const last = endsInWord ? undefined : this.node(end, end, item.slot);
      if (!last) break;
      after.unshift(last);
      item = item.parent!;
    }
    return ways;
  }

  protected override splitsOfVariables(item: DottedRule, start: number, end: number): ForestNode[][] {
    const ways = super.splitsOfVariables(item, start, end);
    const { parent, slot } = item;
    if (!parent?.parent) return ways;
    for (const middle of new Set([start, end])) {
      const last = this.itemScore(parent, start, middle) !== undefined && this.node(middle, end, slot);
      if (last) ways.push([...this.tailsOf(parent, start, middle), last]);
    }
    return ways;
  }
}
