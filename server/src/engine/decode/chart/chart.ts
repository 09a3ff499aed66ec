import { getOrCreate } from '../../../base/collections';
import { sourceLabel } from '../../grammar/category';
import { joinNone, LazyNode, type Cycle, type Edge, type ForestNode, type ScoredArc } from '../forest';
import type { Completion, DottedRule } from './dotted';
import type { ScoredLattice } from './scored-lattice';
import type { Slots } from './slots';
import type { Component, UnaryClosure, UnaryRule } from './unary';

/** A pass-through rule for one arc. */
export interface Copy extends Completion {
  arc: ScoredArc;
}

/** What the parser found over one span, each with its best score. */
export interface Cell {
  /** The fewest words on a path over the span. */
  width: number;
  items: DottedRule[];
  itemScores: number[];
  /** The places in `items` of those that can be extended by a variable. */
  waiting: number[];
  /** The constituents that cover the span. */
  slots: number[];
  slotScores: number[];
  /** For a span of one word, its pass-through rules. */
  copies?: Copy[];
  /** See `UnaryClosure.close`. */
  unaryOrder?: Map<number, number>;
}

/** The forest over one span, as far as a search has asked for it. */
interface Unfolded {
  itemScores?: Map<DottedRule, number>;
  nodes: Map<number, ForestNode>;
  packed: Map<DottedRule, ForestNode>;
  cycles: Map<Component, Cycle>;
}

/** One way for an item's final words to lie in the lattice. */
interface FinalWords {
  /** Where they start, which is where the item's last variable ends. */
  start: number;
  /** The tails that add their score. */
  runs: readonly ForestNode[];
}

const noRuns: readonly ForestNode[] = [];

/** A parsed sentence or lattice, read as a forest. */
export class Chart {
  private readonly cells: (Cell | undefined)[];
  private readonly unfolded = new Map<Cell, Unfolded>();
  /** By an item, and then by where it ends. */
  private readonly finalWords = new Map<DottedRule, FinalWords[][]>();
  private readonly length: number;

  constructor(
    readonly lattice: ScoredLattice,
    protected readonly slots: Slots,
    private readonly unary: UnaryClosure,
  ) {
    const length = (this.length = lattice.end);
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

  /** The rules that apply over the span with all their variables filled. */
  completions(start: number, end: number): Completion[] {
    const cell = this.cell(start, end);
    if (!cell) return [];
    return cell.items.flatMap((item) =>
      item.isUnary || cell.width <= item.context.widestRule ? item.completions : [],
    );
  }

  private unfold(cell: Cell): Unfolded {
    return getOrCreate(this.unfolded, cell, () => ({
      nodes: new Map(),
      packed: new Map(),
      cycles: new Map(),
    }));
  }

  protected node(start: number, end: number, slot: number): ForestNode | undefined {
    const cell = this.cell(start, end);
    const place = cell?.slots.indexOf(slot) ?? -1;
    if (!cell || place < 0) return undefined;
    return getOrCreate(this.unfold(cell).nodes, slot, () =>
      this.newNode(start, end, slot, cell.slotScores[place]),
    );
  }

  protected newNode(start: number, end: number, slot: number, score: number): ForestNode {
    const label = sourceLabel(this.slots.categories[slot]);
    const node = new LazyNode(label, start, end, score, () => this.edgesInto(start, end, slot));
    const component = this.unary.componentOf.get(slot);
    if (component?.inner.length && !component.hasPositiveCycle)
      node.cycle = getOrCreate(this.unfold(this.cell(start, end)!).cycles, component, () => this.newCycle());
    else if (component?.hasPositiveCycle) node.edgesLeftOut = () => this.unaryEdges(start, end, slot, true);
    return node;
  }

  protected newCycle(): Cycle {
    return {};
  }

  private edgesInto(start: number, end: number, slot: number): Edge[] {
    const { width, items, copies } = this.cell(start, end)!;
    const edges: Edge[] = [];
    if (copies)
      for (const { slot: filled, bundle, arc } of copies)
        if (filled === slot) edges.push({ bundle, tails: this.lattice.tailsOver(arc) });
    for (const item of items) {
      if (item.isUnary || width > item.context.widestRule) continue;
      for (const { slot: filled, bundle } of item.completions) {
        if (filled === slot)
          for (const tails of this.splitsOfRule(item, start, end)) edges.push({ bundle, tails });
      }
    }
    for (const edge of this.unaryEdges(start, end, slot, false)) edges.push(edge);
    return edges;
  }

  /** The unary edges into a node: those that are left out to break a positive cycle, or else the others. */
  private unaryEdges(start: number, end: number, slot: number, leftOut: boolean): Edge[] {
    const { unaryOrder } = this.cell(start, end)!;
    const edges: Edge[] = [];
    const component = this.unary.componentOf.get(slot);
    for (const rule of this.unary.into.get(slot) ?? []) {
      const { from, bundle } = rule;
      const inPositiveCycle = component!.hasPositiveCycle && this.unary.componentOf.get(from) === component;
      if ((inPositiveCycle && unaryOrder!.get(from)! >= unaryOrder!.get(slot)!) !== leftOut) continue;
      const tail = this.node(start, end, from);
      if (tail) edges.push({ bundle, tails: this.unaryTails(rule, tail) });
    }
    return edges;
  }

  protected unaryTails(_rule: UnaryRule, tail: ForestNode): Edge['tails'] {
    return [tail];
  }

  /** The tails of a finished item, wherever it does not act as a unary rule. */
  protected splitsOfRule(item: DottedRule, start: number, end: number): Edge['tails'][] {
    return this.splits(item, start, end);
  }

  protected itemScore(item: DottedRule, start: number, end: number): number | undefined {
    const cell = this.cell(start, end);
    if (!cell) return undefined;
    const unfolded = this.unfold(cell);
    unfolded.itemScores ??= new Map(cell.items.map((item, place) => [item, cell.itemScores[place]]));
    return unfolded.itemScores.get(item);
  }

  /** The ways for the words after an item's last variable to lie, given that the item covers the span. */
  private finalWordsOf(whole: DottedRule, start: number, end: number): FinalWords[] {
    const [item, length] = [withoutFinalWords(whole), whole.finalWordCount];
    if (length === 0 || this.lattice.isSentence) return [{ start: end - length, runs: noRuns }];
    const byEnd = getOrCreate(this.finalWords, whole, () => []);
    if (!byEnd[end]) {
      const words: string[] = [];
      for (let at = whole; at !== item; at = at.parent!) words.push(at.word);
      byEnd[end] = this.lattice
        .runsTo(words.reverse(), end)
        .map((run) => ({ start: run.start, runs: [run] }));
    }
    return byEnd[end].filter((words) =>
      item.parent
        ? words.start >= start && this.itemScore(item, start, words.start) !== undefined
        : words.start === start,
    );
  }

  /** The tails of an item, for each span that its last variable can have. */
  protected splits(whole: DottedRule, start: number, wholeEnd: number): (readonly ForestNode[])[] {
    const item = withoutFinalWords(whole);
    if (item === whole || this.lattice.isSentence)
      return this.splitsOfVariables(item, start, wholeEnd - whole.finalWordCount);
    return this.finalWordsOf(whole, start, wholeEnd).flatMap(({ start: end, runs }) =>
      this.splitsOfVariables(item, start, end).map((tails) => [...tails, ...runs]),
    );
  }

  /** The same for an item without final words. */
  protected splitsOfVariables(
    { parent, slot, context }: DottedRule,
    start: number,
    end: number,
  ): ForestNode[][] {
    if (!parent) return [[]];
    if (!parent.parent) return [[this.node(start, end, slot)!]];
    const { lattice } = this;
    const ways: ForestNode[][] = [];
    const first = lattice.isSentence ? Math.max(start + 1, end - context.widestVariable) : start + 1;
    for (let middle = first; middle < end; middle++) {
      if (lattice.distance(middle, end) > context.widestVariable) continue;
      const last = this.itemScore(parent, start, middle) !== undefined && this.node(middle, end, slot);
      if (last) ways.push([...this.tailsOf(parent, start, middle), last]);
    }
    return ways;
  }

  /** The tails for all of an item's variables: one packed node if they can divide the span in several ways. */
  protected tailsOf(whole: DottedRule, start: number, end: number): readonly ForestNode[] {
    const item = withoutFinalWords(whole);
    if (item.parent && withoutFinalWords(item.parent).parent) {
      const ways = this.finalWordsOf(whole, start, end);
      if (ways.length === 1) return [this.packedNode(item, start, ways[0].start), ...ways[0].runs];
    } else {
      // With fewer than two variables, only a lattice leaves a choice.
      const ways = this.splits(whole, start, end);
      if (ways.length === 1) return ways[0];
    }
    return [this.packedNode(whole, start, end)];
  }

  private packedNode(item: DottedRule, start: number, end: number): ForestNode {
    return getOrCreate(this.unfold(this.cell(start, end)!).packed, item, () => {
      const edges = () => this.splits(item, start, end).map((tails) => ({ bundle: joinNone, tails }));
      return Object.assign(new LazyNode('', start, end, this.itemScore(item, start, end)!, edges), {
        packed: true,
      });
    });
  }
}

/** Moves the dot back to just after the item's last variable. */
function withoutFinalWords(item: DottedRule): DottedRule {
  while (item.finalWordCount > 0) item = item.parent!;
  return item;
}
