import { getOrCreate } from '../../../base/collections';
import { sourceLabel } from '../../grammar/category';
import { joinNone, LazyNode, type Edge, type ForestNode } from '../forest';
import type { Completion, DottedRule } from './dotted';
import type { Slots } from './slots';
import type { Component, UnaryClosure } from './unary';

/** What the parser found over one span, each with its best score. */
export interface Cell {
  items: DottedRule[];
  itemScores: number[];
  /** The places in `items` of those that can be extended by a variable. */
  waiting: number[];
  /** The constituents that cover the span. */
  slots: number[];
  slotScores: number[];
  /** For a span of one word, its pass-through rules. */
  copies?: Completion[];
  /** See `UnaryClosure.close`. */
  unaryOrder?: Map<number, number>;
}

/** The forest over one span, as far as a search has asked for it. */
interface Unfolded {
  itemScores?: Map<DottedRule, number>;
  nodes: Map<number, ForestNode>;
  packed: Map<DottedRule, ForestNode>;
  cycles: Map<Component, object>;
}

/** A parsed sentence, read as a forest. */
export class Chart {
  private readonly cells: (Cell | undefined)[];
  private readonly unfolded = new Map<Cell, Unfolded>();

  constructor(
    private readonly length: number,
    private readonly slots: Slots,
    private readonly unary: UnaryClosure,
  ) {
    this.cells = new Array((length + 1) * length).fill(undefined);
  }

  cell(start: number, end: number): Cell | undefined {
    return this.cells[start * (this.length + 1) + end];
  }

  setCell(start: number, end: number, cell: Cell): void {
    this.cells[start * (this.length + 1) + end] = cell;
  }

  covers(start: number, end: number): boolean {
    return (this.cell(start, end)?.slots.length ?? 0) > 0;
  }

  /** One node for each label that covers the span. */
  constituents(start: number, end: number): ForestNode[] {
    const labels = this.cell(start, end)?.slots.filter((slot) => this.slots.isPlainLabel(slot)) ?? [];
    return labels.map((slot) => this.node(start, end, slot)!);
  }

  private unfold(cell: Cell): Unfolded {
    return getOrCreate(this.unfolded, cell, () => ({
      nodes: new Map(),
      packed: new Map(),
      cycles: new Map(),
    }));
  }

  private node(start: number, end: number, slot: number): ForestNode | undefined {
    const cell = this.cell(start, end);
    const place = cell?.slots.indexOf(slot) ?? -1;
    if (!cell || place < 0) return undefined;
    const { nodes, cycles } = this.unfold(cell);
    return getOrCreate(nodes, slot, () => {
      const label = sourceLabel(this.slots.categories[slot]);
      const node = new LazyNode(label, start, end, cell.slotScores[place], () =>
        this.edgesInto(start, end, slot),
      );
      const component = this.unary.componentOf.get(slot);
      if (component?.inner.length && !component.hasPositiveCycle)
        node.cycle = getOrCreate(cycles, component, () => ({}));
      return node;
    });
  }

  private edgesInto(start: number, end: number, slot: number): Edge[] {
    const { items, copies, unaryOrder } = this.cell(start, end)!;
    const edges: Edge[] = [];
    if (copies)
      for (const copy of copies) if (copy.slot === slot) edges.push({ bundle: copy.bundle, tails: [] });
    for (const item of items) {
      if (item.isUnary) continue;
      for (const { slot: filled, bundle } of item.completions) {
        if (filled === slot) for (const tails of this.splits(item, start, end)) edges.push({ bundle, tails });
      }
    }
    const component = this.unary.componentOf.get(slot);
    for (const { from, bundle } of this.unary.into.get(slot) ?? []) {
      const inPositiveCycle = component!.hasPositiveCycle && this.unary.componentOf.get(from) === component;
      if (inPositiveCycle && unaryOrder!.get(from)! >= unaryOrder!.get(slot)!) continue;
      const tail = this.node(start, end, from);
      if (tail) edges.push({ bundle, tails: [tail] });
    }
    return edges;
  }

  private itemScore(item: DottedRule, start: number, end: number): number | undefined {
    const cell = this.cell(start, end);
    if (!cell) return undefined;
    const unfolded = this.unfold(cell);
    unfolded.itemScores ??= new Map(cell.items.map((item, place) => [item, cell.itemScores[place]]));
    return unfolded.itemScores.get(item);
  }

  /** The tails of an item, for each place at which its last variable can start. */
  private splits(whole: DottedRule, start: number, wholeEnd: number): ForestNode[][] {
    const [item, end] = withoutFinalWords(whole, wholeEnd);
    if (!item.parent) return [[]];
    if (!item.parent.parent) return [[this.node(start, end, item.slot)!]];
    const ways: ForestNode[][] = [];
    for (let middle = Math.max(start + 1, end - item.context.widestVariable); middle < end; middle++) {
      const last =
        this.itemScore(item.parent, start, middle) !== undefined && this.node(middle, end, item.slot);
      if (last) ways.push([...this.tailsOf(item.parent, start, middle), last]);
    }
    return ways;
  }

  /** The tails for all of an item's variables: one packed node if they can divide the span in several ways. */
  private tailsOf(whole: DottedRule, start: number, wholeEnd: number): ForestNode[] {
    const [item, end] = withoutFinalWords(whole, wholeEnd);
    // With fewer than two variables, the words around them leave no choice.
    if (!item.parent || !withoutFinalWords(item.parent, 0)[0].parent) return this.splits(item, start, end)[0];
    const { packed } = this.unfold(this.cell(start, end)!);
    const node = getOrCreate(packed, item, () => {
      const edges = () => this.splits(item, start, end).map((tails) => ({ bundle: joinNone, tails }));
      return Object.assign(new LazyNode('', start, end, this.itemScore(item, start, end)!, edges), {
        packed: true,
      });
    });
    return [node];
  }
}

/** Moves the dot back to just after the item's last variable. Returns that item, and where it ends. */
function withoutFinalWords(item: DottedRule, end: number): [DottedRule, number] {
  for (; item.parent && item.slot < 0; end--) item = item.parent;
  return [item, end];
}
