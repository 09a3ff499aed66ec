import type { Features } from './rule';

/** Which of a table's rules may apply in a sentence, and where. */
export interface SpanLimit {
  /** The most words under one rule. */
  rule?: number;
  /** The most words under one variable. */
  variable?: number;
  /** Only at the start of the sentence, as for glue. */
  atStart?: boolean;
  /** The most rules for one source side; the best are kept. */
  rulesPerSource?: number;
  /** The same, but only for source sides without variables. */
  phrasesPerSource?: number;
}

/** The names and scales of the features that the decoder itself adds. */
export interface AddedFeatures {
  /** `scale` turns log10 into the feature's unit. `unknown` counts the output words that the model lacks. */
  lm: { name: string; scale: number; unknown?: string };
  /** Rescoring leaves it out of its first pass. `value` is for each output word, unless the rules bring it. */
  length: { name: string; value?: number };
  /** Those of a copied word. The first is its penalty. */
  copy: Features;
  /** The feature that is 1 for each rule, if another decoder has one. */
  ruleCount?: string;
  /** Its value is for each input word. */
  sourceLength?: { name: string; value: number };
  /** The first number of a lattice's arcs, if its name is not cdec's. */
  latticeCost?: string;
}

export const ownFeatures: AddedFeatures = {
  lm: { name: 'lm', scale: Math.LN10 },
  length: { name: 'words', value: 1 },
  copy: [['unknown', 1]],
  latticeCost: 'lattice',
};

/** Another decoder's search space and score, as its configuration sets them. They replace ours. */
export interface System extends AddedFeatures {
  name: 'Travatar' | 'cdec' | 'Joshua' | 'Moses';
  /** False if a tree is read as its sentence. */
  matchesTrees: boolean;
  /**
   * Where the decoder offers a rule of its own that copies a word, or keeps a node's children in order. A word is
   * unmatched if no rule with the copy's label covers it, and uncovered if no rule at all does.
   */
  copies: 'never' | 'where-unmatched' | 'where-uncovered' | 'everywhere';
  /** The labels of a copied word in a sentence, each with its penalty if that is not the usual one. */
  copyRules: { label: string; penalty?: number }[];
  /** What is put out for a copied word, if not the word. `only-numbers` drops those without a digit. */
  copyAs?: 'nothing' | 'only-numbers' | 'marked';
  /** A copied node also has features, named after this one, for its label and the kind of its children. */
  copiedNodeFeature?: string;
  /** A node is not copied where a rule of the grammar does just the same. */
  skipsRedundantCopies?: boolean;
  /** If set, a limit on the rules of a source side ranks them without their tables' other features. */
  rankingFeatures?: string[];
  /** Rules whose source is one variable never apply. */
  ignoresUnaryRules?: boolean;
  /** The rules see `<s>` and `</s>` around the input, and put them out. */
  marksSentences?: boolean;
  /** The beam that the configuration asks for. */
  popLimit?: number;
}
