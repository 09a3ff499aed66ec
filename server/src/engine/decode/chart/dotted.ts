import type { RuleTable } from '../../grammar/rule-table';
import { closeToken, symbolOf } from '../../grammar/tokens';
import type { Bundle } from '../forest';
import type { RuleBundle } from '../rule-bundle';
import type { Scorer } from '../scorer';
import { noForms, withSourceForms } from '../source-forms';
import type { FrontierMatcher, Match } from './frontier-matcher';
import { keepBestRules } from './rule-limit';
import type { Slots } from './slots';

/** What all the items of one table share. */
export interface TrieContext {
  table: RuleTable;
  matcher: FrontierMatcher;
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
 * the parser first gets there, and serves every span. Its words are spelled as in the input, so each form of a stem has
 * its own item, and one item may stand for several places in the table's index.
 */
export class DottedRule {
  /** How many words lie between the last variable, or else the rule's start, and the dot. */
  readonly finalWordCount: number;
  /** Scratch space for the chart: which span last reached this node, and its place in that span's list. */
  stamp = -1;
  place = 0;
  private afterWords: Map<string, DottedRule> | undefined;
  private variables: DottedRule[] | undefined;
  private completed: Completion[] | undefined;

  constructor(
    readonly context: TrieContext,
    private readonly matches: readonly Match[],
    readonly parent?: DottedRule,
    /** The slot of the variable just before the dot, or -1 if that is a word. */
    readonly slot = -1,
    /** That word. */
    readonly word = '',
  ) {
    this.finalWordCount = parent && slot < 0 ? parent.finalWordCount + 1 : 0;
    context.size++;
  }

  /** The frontier so far is one variable. */
  get isUnary(): boolean {
    return this.slot >= 0 && this.parent!.parent === undefined;
  }

  private get hasVariable(): boolean {
    return this.slot >= 0 || this.parent?.hasVariable === true;
  }

  afterWord(word: string): DottedRule | undefined {
    let next = this.afterWords?.get(word);
    if (next) return next;
    const matches = this.context.matcher.afterWord(this.matches, word);
    if (matches)
      (this.afterWords ??= new Map()).set(
        word,
        (next = new DottedRule(this.context, matches, this, -1, word)),
      );
    return next;
  }

  get afterVariables(): DottedRule[] {
    if (this.variables) return this.variables;
    const { table, slots, matcher } = this.context;
    this.variables = [];
    for (const match of this.matches) {
      if (match.pending) continue;
      for (const [next, prefix] of matcher.variablesAfter(match)) {
        const slot = slots.of(table.data.symbols[symbolOf(next)]);
        if (slot !== undefined)
          this.variables.push(new DottedRule(this.context, matcher.at(prefix, match.forms), this, slot));
      }
    }
    return this.variables;
  }

  /** The rules whose frontier ends here, by the slot that they fill. */
  get completions(): Completion[] {
    if (this.completed) return this.completed;
    const completed: Completion[] = [];
    for (const match of this.matches) if (!match.pending) this.addCompletions(match, completed);
    return (this.completed = completed);
  }

  private addCompletions(match: Match, completed: Completion[]): void {
    const { table, slots, scorer, rulesPerSource, phrasesPerSource } = this.context;
    const frontiers = table.frontiers();
    const whole = frontiers.extend(match, closeToken);
    if (!whole) return;
    const roots: string[] = [];
    const bundles: RuleBundle[] = [];
    for (const [root, prefix] of frontiers.extensions(whole)) {
      const bundle = scorer.bundle(table, frontiers, prefix);
      if (!bundle) continue;
      roots.push(table.data.symbols[symbolOf(root)]);
      bundles.push(bundle);
    }
    const most = phrasesPerSource === rulesPerSource || this.hasVariable ? rulesPerSource : phrasesPerSource;
    keepBestRules(bundles, most, scorer).forEach((kept, at) => {
      if (!kept) return;
      const bundle = withSourceForms(kept, match.forms ?? noForms);
      for (const slot of slots.filledBy(roots[at])) completed.push({ slot, bundle });
    });
  }
}
