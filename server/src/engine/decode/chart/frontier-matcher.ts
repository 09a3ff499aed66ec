import { getOrCreate } from '../../../base/collections';
import type { RuleTable } from '../../grammar/rule-table';
import type { Prefix } from '../../grammar/sequence-index';
import { symbolOf, token, Variable, Word } from '../../grammar/tokens';
import { isPlainWord } from '../../grammar/word-symbols';
import { noForms, type SourceForms } from '../source-forms';

/** A place in the trie of a table's frontiers, with how the input got there. */
export interface Match extends Prefix {
  /** The text that each stem or open class so far has matched. */
  forms?: readonly string[];
  /** Words after the prefix that may turn out to begin a form of several words. */
  pending?: readonly string[];
}

/** By a place in a table's trie. It outlives a search, as the root of a large lexicon is slow to look through. */
const beforeStems = new WeakMap<RuleTable, Map<string, boolean>>();

/** The variables that a table's rules start with. These outlive a search too, so an edit elsewhere does not cost a look. */
const firstVariables = new WeakMap<RuleTable, [token: number, prefix: Prefix][]>();

/**
 * Follows words through the trie of a table's frontiers. Without stems and open classes a word leads to one place at
 * most. With them it leads to one for each of its readings.
 */
export class FrontierMatcher {
  constructor(
    private readonly table: RuleTable,
    private readonly forms: SourceForms | undefined,
  ) {}

  /** The place itself, and those that empty forms lead to from there. */
  at(prefix: Prefix, forms?: readonly string[]): Match[] {
    if (!this.forms) return [prefix];
    const match = { low: prefix.low, high: prefix.high, depth: prefix.depth, forms };
    return [match, ...this.afterForm(match, [])];
  }

  /** Undefined if no rule goes on with this word. */
  afterWord(matches: readonly Match[], word: string): Match[] | undefined {
    const { table, forms } = this;
    const wordToken = token(Word, table.vocabulary.find(word));
    let found: Match[] | undefined;
    for (const match of matches) {
      const prefix = match.pending ? undefined : table.frontiers().extend(match, wordToken);
      if (!forms) return prefix && [prefix];
      const words = [...(match.pending ?? []), word];
      (found ??= []).push(...(prefix ? this.at(prefix, match.forms) : []), ...this.afterForm(match, words));
      if (words.length < forms.longest && this.isBeforeStem(match)) found.push({ ...match, pending: words });
    }
    return found?.length ? found : undefined;
  }

  /** The variables that can come next, each with the place that it leads to. */
  variablesAfter(prefix: Prefix): readonly [token: number, prefix: Prefix][] {
    const { table } = this;
    const find = () => table.frontiers().extensions(prefix, Variable);
    return prefix.depth === 0 ? getOrCreate(firstVariables, table, find) : find();
  }

  private afterForm(match: Match, words: readonly string[]): Match[] {
    return this.forms!.readingsOf(words).flatMap(({ token, text }) => {
      const prefix = this.table.frontiers().extend(match, token);
      return prefix ? this.at(prefix, [...(match.forms ?? noForms), text]) : [];
    });
  }

  private isBeforeStem(prefix: Prefix): boolean {
    const { table } = this;
    const known = getOrCreate(beforeStems, table, () => new Map());
    return getOrCreate(known, `${prefix.low} ${prefix.depth}`, () =>
      table
        .frontiers()
        .extensions(prefix, Word)
        .some(([next]) => !isPlainWord(table.data.symbols[symbolOf(next)])),
    );
  }
}
