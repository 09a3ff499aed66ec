import { append } from '../../../base/collections';
import { stronglyConnected } from '../../../base/components';
import type { Bundle } from '../forest';
import type { DottedRule } from './dotted';

/** Rules whose frontier is one variable: they turn a cell's slot `from` into its slot `to`. */
export interface UnaryRule {
  from: number;
  to: number;
  bundle: Bundle;
  /** The bundle's best, with that of the empty variables. */
  score: number;
  /** In a longer rule, the slots of the variables on each side, which cover no word. */
  empty?: { before: readonly number[]; after: readonly number[] };
}

/** A strongly connected component of the graph of unary rules. */
export interface Component {
  slots: number[];
  /** The rules that come in from earlier components, and those between its own slots. */
  entering: UnaryRule[];
  inner: UnaryRule[];
  /** Going round some cycle raises the score, so that no derivation would be the best. */
  hasPositiveCycle: boolean;
}

const tolerance = 1e-12;

/** Applies the rules until no score rises (Bellman-Ford). False if that does not happen. */
function relax({ slots, inner }: Pick<Component, 'slots' | 'inner'>, scores: Float64Array): boolean {
  for (let round = 0; round <= slots.length; round++) {
    let rose = false;
    for (const { from, to, score } of inner) {
      if (scores[from] + score <= scores[to] + tolerance) continue;
      scores[to] = scores[from] + score;
      rose = true;
    }
    if (!rose) return true;
  }
  return false;
}

/** The unary rules of a grammar. They are the same in every cell, so their cycles are found once. */
export class UnaryClosure {
  readonly into = new Map<number, UnaryRule[]>();
  readonly componentOf = new Map<number, Component>();
  private readonly components: Component[];

  constructor(
    roots: readonly DottedRule[],
    slotCount: number,
    withEmptyVariables: readonly UnaryRule[] = [],
  ) {
    for (const { slot: from, completions } of roots.flatMap((root) => root.afterVariables)) {
      for (const { slot: to, bundle } of completions)
        append(this.into, to, { from, to, bundle, score: bundle.best });
    }
    for (const rule of withEmptyVariables) append(this.into, rule.to, rule);
    const rulesInto = (slot: number) => this.into.get(slot) ?? [];
    const trial = new Float64Array(slotCount);
    this.components = stronglyConnected(this.into.keys(), (slot) =>
      rulesInto(slot).map(({ from }) => from),
    ).map((slots) => {
      const members = new Set(slots);
      const rules = slots.flatMap(rulesInto);
      const inner = rules.filter(({ from }) => members.has(from));
      const entering = rules.filter(({ from }) => !members.has(from));
      const component = { slots, entering, inner, hasPositiveCycle: !relax({ slots, inner }, trial) };
      for (const slot of slots) this.componentOf.set(slot, component);
      return component;
    });
  }

  /**
   * Raises a cell's `scores` by unary chains, and lists the slots that this newly fills. For a positive cycle, it
   * returns an order of the slots, and only rules that follow that order may be used.
   */
  close(scores: Float64Array, filled: number[]): Map<number, number> | undefined {
    let order: Map<number, number> | undefined;
    for (const component of this.components) {
      const empty = component.slots.filter((slot) => scores[slot] === -Infinity);
      for (const { from, to, score } of component.entering)
        scores[to] = Math.max(scores[to], scores[from] + score);
      if (component.hasPositiveCycle) relaxBestFirst(component, scores, (order ??= new Map()));
      else relax(component, scores);
      for (const slot of empty) if (scores[slot] > -Infinity) filled.push(slot);
    }
    return order;
  }
}

/** Fixes the slots' scores one by one, best first, and records that order. No rule may lead back to a fixed slot. */
function relaxBestFirst({ slots, inner }: Component, scores: Float64Array, order: Map<number, number>): void {
  const open = new Set(slots);
  while (open.size > 0) {
    const best = [...open].reduce((a, b) => (scores[b] > scores[a] ? b : a));
    open.delete(best);
    order.set(best, order.size);
    for (const { from, to, score } of inner) {
      if (from === best && open.has(to)) scores[to] = Math.max(scores[to], scores[from] + score);
    }
  }
}
