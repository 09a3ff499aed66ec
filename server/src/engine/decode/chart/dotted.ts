import type { RuleTable } from '../../grammar/rule-table';
import type { Prefix } from '../../grammar/sequence-index';
import { closeToken, kindOf, symbolOf, token, Variable, Word } from '../../grammar/tokens';
import type { Bundle } from '../forest';
import type { RuleBundle } from '../rule-bundle';
import type { Scorer } from '../scorer';
import { keepBestRules } from './rule-limit';
import type { Slots } from './slots';

/** What all the items of one table share. */
export interface TrieContext {
  table: RuleTable;
  slots: Slots;
  scorer: Scorer;
  /** The most words under a rule and under a variable, and the last place at which a rule may start. */
  widestRule: number;
  widestVariable: number;
  lastStart: number;
  /** The most rules for one source side, with variables and without. */
  rulesPerSource: number;
  phrasesPerSource: number;
  /** How many items have been made, as a measure of the trie's memory. */
  size: number;
}

/** Rules whose whole frontier has been matched, and a slot that they fill. */
export interface Completion {
  slot: number;
  bundle: Bundle;
}

/**
 * An item of the chart: the part before the dot that some rules' frontiers share. It is a node of their trie, made when
 * the parser first gets there, and serves every span.
 */
export class DottedRule {
  /** How many words lie between the last variable, or else the rule's start, and the dot. */
  readonly finalWordCount: number;
  /** Scratch space for the chart: which span last reached this node, and its place in that span's list. */
  stamp = -1;
  place = 0;
  private afterWords: Map<number, DottedRule> | undefined;
  private variables: DottedRule[] | undefined;
  private completed: Completion[] | undefined;

  constructor(
    readonly context: TrieContext,
    private readonly prefix: Prefix,
    readonly parent?: DottedRule,
    /** The slot of the variable just before the dot, or -1 if that is a word. */
    readonly slot = -1,
    /** The symbol of that word. */
    readonly word = -1,
  ) {
    this.finalWordCount = parent && slot < 0 ? parent.finalWordCount + 1 : 0;
    context.size++;
  }

  /** The frontier so far is one variable. */
  get isUnary(): boolean {
    return this.prefix.depth === 1 && this.slot >= 0;
  }

  private get hasVariable(): boolean {
    return this.slot >= 0 || this.parent?.hasVariable === true;
  }

  afterWord(word: number): DottedRule | undefined {
    let next = this.afterWords?.get(word);
    if (next) return next;
    const prefix = this.context.table.frontiers().extend(this.prefix, token(Word, word));
    if (prefix)
      (this.afterWords ??= new Map()).set(
        word,
        (next = new DottedRule(this.context, prefix, this, -1, word)),
      );
    return next;
  }

  get afterVariables(): DottedRule[] {
    if (this.variables) return this.variables;
    const { table, slots } = this.context;
    this.variables = [];
    for (const [next, prefix] of table.frontiers().extensions(this.prefix)) {
      const slot = kindOf(next) === Variable ? slots.of(table.data.symbols[symbolOf(next)]) : undefined;
      if (slot !== undefined) this.variables.push(new DottedRule(this.context, prefix, this, slot));
    }
    return this.variables;
  }

  /** The rules whose frontier ends here, by the slot that they fill. */
  get completions(): Completion[] {
    if (this.completed) return this.completed;
    const { table, slots, scorer, rulesPerSource, phrasesPerSource } = this.context;
    const frontiers = table.frontiers();
    const whole = frontiers.extend(this.prefix, closeToken);
    const completed: Completion[] = (this.completed = []);
    if (!whole) return completed;
    const roots: string[] = [];
    const bundles: RuleBundle[] = [];
    for (const [root, prefix] of frontiers.extensions(whole)) {
      const bundle = scorer.bundle(table, frontiers, prefix);
      if (!bundle) continue;
      roots.push(table.data.symbols[symbolOf(root)]);
      bundles.push(bundle);
    }
    const most = phrasesPerSource === rulesPerSource || this.hasVariable ? rulesPerSource : phrasesPerSource;
    keepBestRules(bundles, most, scorer).forEach((bundle, at) => {
      if (bundle) for (const slot of slots.filledBy(roots[at])) completed.push({ slot, bundle });
    });
    return completed;
  }
}
