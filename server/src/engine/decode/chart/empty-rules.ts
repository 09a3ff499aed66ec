import { append } from '../../../base/collections';
import type { Bundle } from '../forest';
import type { DottedRule } from './dotted';
import type { UnaryRule } from './unary';

/** Items over one span, each with its best score. */
export interface Items {
  items: DottedRule[];
  itemScores: number[];
}

/** Rules that can cover no word, because each of their variables can. */
export interface EmptyRule {
  variables: readonly number[];
  bundle: Bundle;
}

const tolerance = 1e-12;

/**
 * What a grammar derives from no words, which is the same at every position of every input. Only a reversed grammar
 * has such derivations: they begin with the rules whose target is empty. A slot that has one is nullable.
 */
export class EmptyRules {
  /** By slot; -Infinity if it is not nullable. */
  readonly scores: Float64Array;
  /** By the slot that they fill. */
  readonly into = new Map<number, EmptyRule[]>();
  /**
   * Set if going round some cycle raises the score, so that no derivation would be the best. A rule may then only fill a
   * slot that comes later in this order than all its variables.
   */
  readonly order: Map<number, number> | undefined;
  /** The items that can cover no word, the roots included. */
  readonly starts: Items;

  /** Undefined if no slot is nullable. */
  static of(roots: readonly DottedRule[], slotCount: number): EmptyRules | undefined {
    return roots.some((root) => root.completions.length > 0) ? new EmptyRules(roots, slotCount) : undefined;
  }

  private constructor(roots: readonly DottedRule[], slotCount: number) {
    this.scores = new Float64Array(slotCount).fill(-Infinity);
    const items = this.findRules(roots);
    if (!this.relax()) this.order = this.relaxBestFirst();
    this.starts = { items, itemScores: items.map((item) => this.scoreOf(variablesOf(item))) };
  }

  /** Fills `into`, and returns the items that can cover no word. */
  private findRules(roots: readonly DottedRule[]): DottedRule[] {
    const items = [...roots];
    const waiting = new Map<number, DottedRule[]>();
    for (const item of items) {
      const variables = variablesOf(item);
      for (const { slot, bundle } of item.completions) {
        if (!this.into.has(slot)) for (const next of waiting.get(slot) ?? []) items.push(next);
        append(this.into, slot, { variables, bundle });
      }
      for (const next of item.afterVariables) {
        if (this.into.has(next.slot)) items.push(next);
        else append(waiting, next.slot, next);
      }
    }
    return items;
  }

  private scoreOf(slots: readonly number[]): number {
    return slots.reduce((score, slot) => score + this.scores[slot], 0);
  }

  private bestInto(slot: number): number {
    return this.into
      .get(slot)!
      .reduce(
        (best, { variables, bundle }) => Math.max(best, bundle.best + this.scoreOf(variables)),
        -Infinity,
      );
  }

  /** Applies the rules until no score rises (Bellman-Ford). False if that does not happen. */
  private relax(): boolean {
    for (let round = 0; round <= this.into.size; round++) {
      let rose = false;
      for (const slot of this.into.keys()) {
        const best = this.bestInto(slot);
        if (best === Infinity) return false;
        if (best > this.scores[slot] + tolerance) [this.scores[slot], rose] = [best, true];
      }
      if (!rose) return true;
    }
    return false;
  }

  /** Fixes the slots' scores one by one, best first, each from those fixed before it. */
  private relaxBestFirst(): Map<number, number> {
    const order = new Map<number, number>();
    this.scores.fill(-Infinity);
    while (order.size < this.into.size) {
      const { slot, score } = [...this.into.keys()]
        .filter((slot) => !order.has(slot))
        .map((slot) => ({ slot, score: this.bestInto(slot) }))
        .reduce((a, b) => (b.score > a.score ? b : a));
      this.scores[slot] = score;
      order.set(slot, order.size);
    }
    return order;
  }

  /** The rules of several variables that act as unary rules, because all their variables but one can be empty. */
  unaryRules(): UnaryRule[] {
    const rules: UnaryRule[] = [];
    for (const first of this.starts.items.flatMap((item) => item.afterVariables)) {
      const before = variablesOf(first.parent!);
      const items = [first];
      for (const item of items) {
        for (const next of item.afterVariables) if (this.into.has(next.slot)) items.push(next);
        if (item.isUnary) continue;
        const after = variablesOf(item).slice(before.length + 1);
        const [empty, ofEmpty] = [{ before, after }, this.scoreOf(before) + this.scoreOf(after)];
        for (const { slot: to, bundle } of item.completions)
          rules.push({ from: first.slot, to, bundle, score: bundle.best + ofEmpty, empty });
      }
    }
    return rules;
  }

  /**
   * Adds to a span's items those that empty variables lead to. Given the scores of the span's `constituents`, it also
   * starts the rules in which one of those follows empty variables. `stamp` must be unused.
   */
  extend({ items, itemScores }: Items, stamp: number, constituents?: Float64Array): void {
    const raised = [...items];
    items.forEach((item, place) => {
      item.stamp = stamp;
      item.place = place;
    });
    const advance = (item: DottedRule, before: number, scores: Float64Array) => {
      for (const next of item.afterVariables) {
        const score = before + scores[next.slot];
        if (score <= (next.stamp === stamp ? itemScores[next.place] : -Infinity)) continue;
        if (next.stamp !== stamp) next.place = items.push(next) - 1;
        next.stamp = stamp;
        itemScores[next.place] = score;
        raised.push(next);
      }
    };
    if (constituents)
      this.starts.items.forEach((item, place) => advance(item, this.starts.itemScores[place], constituents));
    for (const item of raised) advance(item, itemScores[item.place], this.scores);
  }
}

/** The slots of an item that has no words. */
function variablesOf(item: DottedRule): number[] {
  const slots: number[] = [];
  for (; item.parent; item = item.parent) slots.push(item.slot);
  return slots.reverse();
}
