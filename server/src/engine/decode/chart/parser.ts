import type { CheckCancelled } from '../../../base/errors';
import type { Grammar } from '../../grammar/grammar';
import { bundleOf, type ScoredArc } from '../forest';
import type { Scorer } from '../scorer';
import { SourceForms } from '../source-forms';
import { Chart, type Cell, type Copy } from './chart';
import { DottedRule } from './dotted';
import { EmptyRules, type Items } from './empty-rules';
import { FrontierMatcher } from './frontier-matcher';
import { NullableChart } from './nullable-chart';
import { unreachable, type ScoredLattice } from './scored-lattice';
import { Slots } from './slots';
import { UnaryClosure } from './unary';

const unlimited = 1 << 29;
const noCopies: Copy[] = [];
const mostTrieNodes = 1_000_000;

/**
 * CKY+ over the rules' frontiers (Chappelier and Rajman 1998): a trie of dotted rules stands in for
 * binarisation, so rules may have any rank. A rule's frontier is the words and variables of its source side, in order.
 *
 * For each span, the items (dotted.ts) of shorter spans advance over an arc or a constituent. Then `complete`
 * turns finished items into constituents, each in the slot of its label (slots.ts), and applies unary rules
 * (unary.ts). The parser keeps only best scores. `Chart` recovers a node's edges when a search asks for them.
 */
export class ChartParser {
  private readonly slots: Slots;
  private readonly roots: DottedRule[];
  private readonly unary: UnaryClosure;
  /** Only in reverse, and only if some rule has an empty target. */
  private readonly empty: EmptyRules | undefined;
  /** The items that cover no word. */
  private readonly starts: Items;
  /** The scores of the cell in hand, by slot. All are -Infinity between uses. */
  private readonly scratch: Float64Array;
  /** Numbers the spans parsed, so that an item can tell whether it is in the current cell already. */
  private stamp = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly scorer: Scorer,
  ) {
    const slots = (this.slots = new Slots(grammar));
    this.roots = grammar.tables.map((table) => {
      const {
        rule = unlimited,
        variable = unlimited,
        atStart = false,
        rulesPerSource = unlimited,
        phrasesPerSource = rulesPerSource,
      } = grammar.settings.limits?.get(table.data.path) ?? {};
      const limits = { widestRule: rule, widestVariable: variable, lastStart: atStart ? 0 : unlimited };
      const sources = { rulesPerSource, phrasesPerSource };
      const matcher = new FrontierMatcher(table, SourceForms.of(grammar, table));
      const context = { table, matcher, slots, scorer, ...limits, ...sources, size: 0 };
      return new DottedRule(context, matcher.at(table.frontiers().root));
    });
    const withUnaryRules = grammar.settings.system?.ignoresUnaryRules ? [] : this.roots;
    this.empty = grammar.settings.isReversed ? EmptyRules.of(this.roots, slots.categories.length) : undefined;
    this.starts = this.empty?.starts ?? { items: this.roots, itemScores: [] };
    this.unary = new UnaryClosure(withUnaryRules, slots.categories.length, this.empty?.unaryRules());
    this.scratch = new Float64Array(slots.categories.length).fill(-Infinity);
  }

  /** The trie is kept between sentences. True once it takes so much memory that the parser should be replaced. */
  get isTooLarge(): boolean {
    return this.roots.some((root) => root.context.size > mostTrieNodes);
  }

  parse(lattice: ScoredLattice, checkCancelled: CheckCancelled): Chart {
    const { slots, unary, empty } = this;
    // An empty input has the empty translation, whatever the rules could make of no words.
    const chart =
      empty && lattice.end > 0
        ? new NullableChart(lattice, slots, unary, empty)
        : new Chart(lattice, slots, unary);
    for (let start = lattice.end - 1; start >= 0; start--) {
      const leastWidths = lattice.leastDistancesFrom(start);
      for (let end = start + 1; end <= lattice.end; end++) {
        const width = lattice.distance(start, end);
        if (width === unreachable) continue;
        checkCancelled();
        const cell: Cell = { width, items: [], itemScores: [], slots: [], slotScores: [], waiting: [] };
        this.advanceByArcs(chart, cell, start, end, leastWidths[end]);
        this.advanceByConstituents(chart, cell, start, end, leastWidths[end]);
        if (width === 1) {
          const copies = lattice.into[end].flatMap((arc) => (arc.from === start ? this.copiesOf(arc) : []));
          if (copies.length > 0) cell.copies = copies;
        }
        if (cell.items.length === 0 && !cell.copies) continue;
        this.complete(cell, start);
        chart.setCell(start, end, cell);
      }
    }
    return chart;
  }

  /** The pass-through rules that an imported decoder configuration adds for a word. */
  private copiesOf(arc: ScoredArc): Copy[] {
    const { word, spelling } = arc;
    const { system } = this.grammar.settings;
    if (!system || system.copies === 'never' || this.scorer.isMarker(word)) return [];
    const matched = this.roots
      .flatMap((root) => afterWord(root, word, arc.from, 1)?.completions ?? [])
      .map(({ slot }) => slot);
    if (system.copies === 'where-uncovered' && matched.length > 0) return [];
    const { copyAs } = system;
    const isDropped = copyAs === 'nothing' || (copyAs === 'only-numbers' && !/[0-9]/.test(word));
    const target = isDropped ? [] : [copyAs === 'marked' ? `${spelling}_OOV` : spelling];
    return system.copyRules.flatMap(({ label, penalty }) => {
      const slot = this.slots.of(label)!;
      if (system.copies === 'where-unmatched' && matched.includes(slot)) return [];
      return { slot, arc, bundle: bundleOf({ ...this.scorer.copyStep(target, { penalty }), arc }) };
    });
  }

  /**
   * Moves the dot of every shorter item over an arc that ends at `end`. `leastWidth` is the least that a rule could
   * span if it got this far.
   */
  private advanceByArcs(chart: Chart, cell: Cell, start: number, end: number, leastWidth: number): void {
    const stamp = this.stamp++;
    for (const arc of chart.lattice.into[end]) {
      if (arc.from < start) continue;
      const before = arc.from === start ? this.starts : chart.cell(start, arc.from);
      before?.items.forEach((item, place) => {
        const next = afterWord(item, arc.word, start, leastWidth);
        if (next) addItem(cell, stamp, next, (before.itemScores[place] ?? 0) + arc.score);
      });
    }
  }

  /** The same over each constituent that ends at `end`. */
  private advanceByConstituents(
    chart: Chart,
    cell: Cell,
    start: number,
    end: number,
    leastWidth: number,
  ): void {
    const { scratch } = this;
    const stamp = this.stamp++;

    for (let middle = start + 1; middle < end; middle++) {
      const left = chart.cell(start, middle);
      const right = left && chart.cell(middle, end);
      if (!right || right.slots.length === 0) continue;
      for (let at = 0; at < right.slots.length; at++) scratch[right.slots[at]] = right.slotScores[at];
      for (const place of left.waiting) {
        const item = left.items[place];
        if (leastWidth > item.context.widestRule || right.width > item.context.widestVariable) continue;
        const leftScore = left.itemScores[place];
        for (const next of item.afterVariables) {
          const score = leftScore + scratch[next.slot];
          if (score > -Infinity) addItem(cell, stamp, next, score);
        }
      }
      for (const slot of right.slots) scratch[slot] = -Infinity;
    }
  }

  /** Finishes rules, applies unary chains, and starts the rules that begin with what the cell now holds. */
  private complete(cell: Cell, start: number): void {
    const { items, itemScores, slots } = cell;
    const { scratch } = this;
    this.empty?.extend(cell, this.stamp++);
    for (const { slot, bundle, arc } of cell.copies ?? noCopies) {
      if (scratch[slot] === -Infinity) slots.push(slot);
      scratch[slot] = Math.max(scratch[slot], bundle.best + arc.score);
    }
    items.forEach((item, place) => {
      if (cell.width > item.context.widestRule) return;
      for (const { slot, bundle } of item.completions) {
        const score = itemScores[place] + bundle.best;
        if (score <= scratch[slot]) continue;
        if (scratch[slot] === -Infinity) slots.push(slot);
        scratch[slot] = score;
      }
    });
    if (slots.length > 0) {
      cell.unaryOrder = this.unary.close(scratch, slots);
      for (const root of this.roots) {
        if (cell.width > root.context.widestVariable || start > root.context.lastStart) continue;
        for (const next of root.afterVariables) {
          if (scratch[next.slot] === -Infinity) continue;
          items.push(next);
          itemScores.push(scratch[next.slot]);
        }
      }
      this.empty?.extend(cell, this.stamp++, scratch);
    }
    for (const slot of slots) {
      cell.slotScores.push(scratch[slot]);
      scratch[slot] = -Infinity;
    }
    items.forEach((item, place) => {
      if (item.afterVariables.length > 0) cell.waiting.push(place);
    });
  }
}

/** The item with its dot moved over a word, if its table's limits allow a rule of that start and width. */
function afterWord(item: DottedRule, word: string, start: number, width: number): DottedRule | undefined {
  const { widestRule, lastStart } = item.context;
  return width <= widestRule && start <= lastStart ? item.afterWord(word) : undefined;
}

/** Puts an item in the cell, or raises its score if it was put there under the same stamp. */
function addItem({ items, itemScores }: Cell, stamp: number, item: DottedRule, score: number): void {
  if (item.stamp !== stamp) {
    item.stamp = stamp;
    item.place = items.push(item) - 1;
    itemScores.push(score);
  } else if (score > itemScores[item.place]) {
    itemScores[item.place] = score;
  }
}
