import type { KeepsWhole } from '../../base/text';

export const inputKinds = ['sentences', 'trees', 'conllu'] as const;
export type InputKind = (typeof inputKinds)[number];

/** What a user may say about a file of inputs. */
export interface InputChoices {
  /** What it holds. By default that is told by content. */
  input?: InputKind;
  /** Drops traces, function tags and indices from trees. */
  treebank?: boolean;
}

export interface InputOptions extends InputChoices {
  /**
   * What the file is for:
   * - `decoding` (the default): any line may be `source ||| reference`.
   * - `aligned-source`, `aligned-target`: links count its words, so these are split as aligners split them.
   * - `language-model`: its words are split in the same way, to match those of the rules.
   * - `scoring`: it holds either sentences or trees, and a sentence may be of any length.
   */
  purpose?: 'decoding' | 'aligned-source' | 'aligned-target' | 'language-model' | 'scoring';
  /** The words will be cut again, so a Unicode space is a space whatever the purpose. */
  retokenises?: boolean;
  /** For decoding: the grammar's words that hold a Unicode space. */
  keepsWhole?: KeepsWhole;
  /** For decoding: whether the grammar has tree rules for a label, which makes `(NN dog)` a tree in any file. */
  knowsLabel?: (label: string) => boolean;
}
