import type { SynthesisDetails } from '../../engine/decode/translation';
import type { Link, TargetItem } from '../../engine/grammar/rule';

// What the derivation view draws. It is flat, so that no reader needs recursion, and all its text is plain.

/** For a node with no parent, or one that no step covers. */
export const none = -1;

/** Trees are lists of these, in written order: a parent before its children, and words left to right. */
export interface PictureNode {
  /** `pending` stands in the output for a subtree that is not translated yet. */
  kind: 'label' | 'word' | 'pending';
  text: string;
  parent: number;
  /** The step whose fragment holds the node. */
  step: number;
}

/** The first line of a statement, from 0. */
export interface Place {
  uri: string;
  line: number;
}

export interface PictureRule {
  /** Its name, or else its line. */
  title: string;
  sides: string;
  probability: number;
  /** The rule, and then its repeats and the table rows that it joins. */
  places: Place[];
}

export interface PictureStep {
  /** An index into `Picture.rules`. Missing where no rule applies and the input is copied. */
  rule?: number;
  /** The source node at the top of its fragment. */
  node: number;
  targetLabel?: string;
  /** Those of the params that are not free here, as in `f pl 1/3`. */
  values?: string;
  /** The input words that it covers. */
  start: number;
  end: number;
  /** A number is an index into `children`. */
  target: readonly TargetItem[];
  children: number[];
  /** From the input words that the step itself covers to the words of `target`. */
  alignment: Link[];
  score: number;
}

export interface Candidate {
  text: string;
  /** The words that its steps count, if it reads the input in another way than `Picture.words`. */
  inputWords?: string[];
  score: number;
  features: { name: string; value: number; weight: number }[];
  /** Each word's cost under the language model, if any. `length` is the order of the n-gram found; 0 if unknown. */
  wordCosts?: { word: string; cost: number; length: number }[];
  /** Set for a translation by synthesis. Its words' steps are indexes into `steps`. */
  synthesis?: SynthesisDetails;
  source: PictureNode[];
  /** Top-down and left to right. */
  steps: PictureStep[];
  /** The steps that fill no variable: one, or the pieces of a partial translation. */
  tops: number[];
}

export interface Picture {
  words: string[];
  complete: boolean;
  rules: PictureRule[];
  /** Best first. */
  candidates: Candidate[];
  /** There are more translations than these. */
  isCutOff: boolean;
  ignoresModel: boolean;
}
