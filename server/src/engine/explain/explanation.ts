import type { RuleId, Translation } from '../decode/translation';
import type { Rule } from '../grammar/rule';
import type { Languages } from '../text/languages';

// An explanation is plain data: it is worked out in a worker, and put into words in ide/explanation.

/** A label over the input words from `start` up to `end`. */
export interface Place {
  label: string;
  start: number;
  end: number;
}

export interface Difference {
  /**
   * `differs`: the rule wants one thing and the input has another. `lacks`: the input lacks what the rule wants.
   * `surplus`: the rule has no place for what the input has. `root`: all fits but the rule's own label.
   */
  kind: 'differs' | 'lacks' | 'surplus' | 'root';
  /** As a grammar writer would write them: a word in quotes, a label bare. */
  wants?: string;
  has?: string;
  /** How many input words a `surplus` has. */
  words?: number;
  /** The input word at which the rule and the input first differ. */
  at: number;
}

export interface NearMatch {
  rule: RuleId;
  difference: Difference;
}

/** A rule that the grammar lacks. */
export interface MissingRule {
  rule: Pick<Rule, 'shape' | 'root' | 'source' | 'target' | 'agreement'>;
  /** False if its target is only a placeholder. */
  inferred: boolean;
}

/** A place that no rule covers, and that a complete derivation would need. */
export interface Gap extends Place {
  /** The smallest uncovered nodes of the tree below it. */
  smallest: Place[];
  /** The rule that has a variable for it. */
  wantedBy?: RuleId;
  /** The labels that do cover these words of a sentence. */
  coveredAs: string[];
  /** Its words that no source side holds. */
  unknownWords: string[];
  nearMatches: NearMatch[];
  missing: MissingRule;
}

/** If this place could give these expected words, the whole expected translation could be derived. */
export interface Shortfall extends Place {
  wanted: string;
  /** Its best outputs as the grammar is. None if nothing there agrees with the rest. */
  gives: string[];
  missing: MissingRule;
}

/** What fixes a param's values: some words, the braces of a rule's variable or word, or those of `start`. */
export type ValueClaim = { values: string[] } & (
  { kind: 'words'; text: string; rule: RuleId } | { kind: 'demand'; rule: RuleId } | { kind: 'start' }
);

/** Why a derivation that fits by its labels and words is not allowed. */
export type Disagreement =
  | {
      kind: 'clash';
      param: string;
      /** Two that have no value in common. The first is the likelier to be wrong. */
      claims: ValueClaim[];
      /** The rules whose variables make them share a value. */
      tiedBy: RuleId[];
    }
  | { kind: 'missing-form'; rule: RuleId; paradigm: string; stem: string; values: Record<string, string[]> };

/** `punctuation` is attached to the word; `spaces` are missing between words of a script that is written without. */
export type RespellingCause = 'invisible' | 'look-alike' | 'case' | 'punctuation' | 'spaces';

/** An input word that no rule has, and the word or words that the rules have for it. */
export interface Respelling {
  word: string;
  words: string[];
  causes: RespellingCause[];
}

/** The input with its words spelled as the rules spell them. */
export interface Respelled {
  respellings: Respelling[];
  words: string[];
  /** Missing if there is still no complete translation. */
  translation?: string;
}

/** What an input would give if its grammar said `text`. */
export interface AsText {
  /** A guess. */
  languages: Languages;
  complete: boolean;
  translation: string;
}

/** The sentence that an explanation is about, in a line of several. */
export interface ExplainedSentence {
  /** From 1. */
  number: number;
  input: string;
  expected?: string;
  wholeTranslation: string;
  /** The expected text has fewer sentences than the input here, which no rule can bring about. */
  isMerged: boolean;
}

export type Verdict =
  | { verdict: 'ok' }
  | {
      verdict: 'no-derivation';
      gaps: Gap[];
      /** In place of gaps, if the input fails only for agreement. */
      disagreements?: Disagreement[];
      /** With `disagreements`, if the expected words need a new rule in any case. */
      shortfalls?: Shortfall[];
    }
  | {
      verdict: 'unreachable';
      /** The smallest, each enough on its own. */
      shortfalls: Shortfall[];
      /** Expected words that no rule that matches the input puts out. */
      unproducedWords: string[];
      /** Set if the expected words can be derived, but make this text. */
      writtenAs?: string;
      /** In place of shortfalls, if the expected words fail only for agreement. */
      disagreements?: Disagreement[];
    }
  | {
      verdict: 'outscored';
      /** The best derivation of the expected translation. */
      expected: Translation;
      /** `search`: the expected translation scores higher, and the beam missed it. The margin is then negative. */
      error: 'model' | 'search';
      margin: number;
      /** The steps that only one of the two derivations has, as indexes into it. */
      onlyInBest: number[];
      onlyInExpected: number[];
    };

export type Outscored = Explanation & { verdict: 'outscored' };

export type Explanation = Verdict & {
  words: string[];
  isTree: boolean;
  complete: boolean;
  best: Translation;
  /** Set if the translation is partial, and the rules spell some of the input's words another way. */
  respelled?: Respelled;
  /** Set if the grammar lacks `text`, and the input or the expected translation looks like ordinary text. */
  asText?: AsText;
  sentence?: ExplainedSentence;
  /** Set if all the rest is about translating in reverse. For a two-way test, `input` is then its translation. */
  reverse?: { input: string; expected?: string; passesForward: boolean };
};
