import { append, getOrCreate } from '../../../base/collections';
import { fits, sourceLabel } from '../../grammar/category';
import type { Grammar } from '../../grammar/grammar';

/**
 * Numbers the nonterminals that a chart cell can hold: each root label, and each pair of a source and a target label
 * that a variable asks for. Such a number is a slot.
 */
export class Slots {
  readonly categories: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly byLabel = new Map<string, number[]>();
  private readonly filled = new Map<string, number[]>();

  constructor(grammar: Grammar) {
    for (const root of grammar.roots()) this.add(sourceLabel(root));
    for (const { label } of grammar.settings.system?.copyRules ?? []) this.add(label);
    for (const { data } of grammar.tables) {
      if (data.kind === 'maps')
        for (const symbol of data.symbols) if (symbol !== sourceLabel(symbol)) this.add(symbol);
    }
  }

  private add(category: string): void {
    if (this.numbers.has(category)) return;
    append(this.byLabel, sourceLabel(category), this.categories.length);
    this.numbers.set(category, this.categories.push(category) - 1);
  }

  /** Undefined if no rule could ever fill such a variable. */
  of(category: string): number | undefined {
    return this.numbers.get(category);
  }

  isPlainLabel(slot: number): boolean {
    return this.categories[slot] === sourceLabel(this.categories[slot]);
  }

  /** The slots that a rule with this root can fill. */
  filledBy(root: string): number[] {
    return getOrCreate(this.filled, root, () =>
      this.byLabel.get(sourceLabel(root))!.filter((slot) => fits(root, this.categories[slot])),
    );
  }
}
