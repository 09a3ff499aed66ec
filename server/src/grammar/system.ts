import type { Features } from './rule';

/** Where a table's rules may apply in a sentence. */
export interface SpanLimit {
  /** The most words under one rule. */
  rule?: number;
  /** The most words under one variable. */
  variable?: number;
  /** Only at the start of the sentence, as for glue. */
  atStart?: boolean;
}

/** The names and scales of the features that the decoder itself adds. */
export interface AddedFeatures {
  /** `scale` turns log10 into the feature's unit. `unknown` counts the output words that the model lacks. */
  lm: { name: string; scale: number; unknown?: string };
  /** Rescoring leaves it out of its first pass. `value` is for each output word, unless the rules bring it. */
  length: { name: string; value?: number };
  /** Those of a copied word. */
  copy: Features;
}

export const ownFeatures: AddedFeatures = {
  lm: { name: 'lm', scale: Math.LN10 },
  length: { name: 'words', value: 1 },
  copy: [['unknown', 1]],
};

/** Another decoder's search space and score, as its configuration sets them. They replace ours. */
export interface System extends AddedFeatures {
  name: 'Travatar' | 'cdec' | 'Joshua';
  /** False if a tree is read as its sentence. */
  matchesTrees: boolean;
  /** Where the decoder offers a rule of its own that copies a word, or keeps a node's children in order. */
  copies: 'never' | 'where-unmatched' | 'everywhere';
  /** The label of a copied word in a sentence, and what is put out for it. */
  copyLabel?: string;
  copyAs?: 'nothing' | 'marked';
  /** The rules see `<s>` and `</s>` around the input, and put them out. */
  marksSentences?: boolean;
  /** The beam that the configuration asks for. */
  popLimit?: number;
}
