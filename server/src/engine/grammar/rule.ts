/** One item of a source side, in the order written. Brackets appear as `open` and `close`. */
export type SourceItem =
  | { kind: 'word'; text: string }
  | { kind: 'variable'; text: string }
  | { kind: 'open'; text: string }
  | { kind: 'close'; text: '' };

/** A word, or the position of a variable among the source side's variables, from 0. */
export type TargetItem = string | number;

export type Side = 'source' | 'target';

export type Features = [name: string, value: number][];

export type Link = [source: number, target: number];

/** The items between braces, as written: `sg`, `num:sg`, `$num2`. Only the whole grammar knows what they mean. */
export type Braces = readonly string[];

/** What makes a word a stem or a lemma: `{verb 3 $num2}`. */
export interface Inflection {
  paradigm: string;
  /** The items after the paradigm's name, which choose for this word alone. */
  choice: Braces;
}

/** All the braces of a rule. A list may end early where the rest would be empty. */
export interface Agreement {
  root: Braces;
  /** By source variable. */
  variables: readonly Braces[];
  /** By position in `Rule.source`. The word there is then the stem or lemma, which may be empty. */
  sourceForms: readonly (Inflection | undefined)[];
  /** The same, by position in `Rule.target`. */
  targetForms: readonly (Inflection | undefined)[];
}

export const openClasses = ['number', 'capitalized', 'unknown'] as const;

/** The words that a `copy` statement takes. */
export type OpenClass = (typeof openClasses)[number];

/** A rule as plain data. Grammars keep their rules packed in a `RuleTable`. */
export interface Rule {
  name?: string;
  shape: 'tree' | 'string';
  /** A category, as is the text of each source variable. */
  root: string;
  /** What stands under the root. */
  source: SourceItem[];
  target: TargetItem[];
  count: number;
  /** Its table counts both sides but not the rule, as older Moses tables do. `count` is then 1. */
  lacksCount?: true;
  prob?: number;
  /** How often an extractor saw each side, where its table says so. */
  sourceCount?: number;
  targetCount?: number;
  features: Features;
  alignment: Link[];
  /** Missing if the rule has no braces on any label or word. */
  agreement?: Agreement;
  /** Set for a `copy` statement. That is a string rule with one empty word on each side, which stands for the copied word. */
  openClass?: OpenClass;
}

export const closeItem: SourceItem = { kind: 'close', text: '' };

/** The label of phrase pairs that serve any subtree, and of the glue rule. */
export const anyPhraseLabel = 'X';

export function variablesOf<Item extends { kind: string }>(
  side: readonly Item[],
): (Item & { kind: 'variable' })[] {
  return side.filter((item): item is Item & { kind: 'variable' } => item.kind === 'variable');
}
