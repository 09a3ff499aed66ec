import type { Phrase } from '../lm/joiner';
import type { Option } from './option';
import { constant, nothing } from './symbols';

/** An output word. */
export interface Token {
  word: number;
  tag: number;
  /** Stands for its tag in a set of tags. */
  tagBit: number;
}

export const noToken: Token = { word: nothing, tag: nothing, tagBit: 0 };

/** An option, ready for the features. */
export interface Leaf {
  /** Its place among the sentence's options. */
  number: number;
  option: Option;
  tokens: Token[];
  sourceHead: number;
  sourcePhrase: number;
  targetPhrase: number;
  /** Whether it has one root or several. */
  shape: number;
}

/** The last two dependents that a head took on one side, by their tags. */
export interface Dependents {
  outer: number;
  inner: number;
}

const noDependents: Dependents = { outer: nothing, inner: nothing };
export const [oneRoot, severalRoots] = ['one root', 'siblings'].map(constant);
const textMultiplier = 0x01000193;

/**
 * A dependency tree over some options (Zhang 2014, section 2.2.1): one option, or two trees side by side with an arc
 * between their heads. It stores all that features need, so that scoring a join never walks the tree.
 */
export class Hypothesis implements Phrase {
  /** The model's score, and that divided by the number of leaves, by which hypotheses are compared (section 2.2.2). */
  total = 0;
  score = 0;
  /** For the language model: its state, and the log10 that this step added. */
  left = 0;
  right = 0;
  kind = 0;
  log10 = 0;
  /** The score of its head taking no more dependents; NaN until first needed. */
  completion = NaN;
  /** Whether it has lost its place in the chart. */
  isDropped = false;

  /** The coverage vector, in two halves, and how many words it holds. */
  low = 0;
  high = 0;
  covered = 0;
  leaves = 1;
  /** The number of output words, and the position of the head among them. */
  size = 0;
  headAt = 0;
  first = noToken;
  second = noToken;
  beforeLast = noToken;
  last = noToken;
  head = noToken;
  beforeHead = noToken;
  afterHead = noToken;
  tagsBeforeHead = 0;
  tagsAfterHead = 0;
  leftDependents = noDependents;
  rightDependents = noDependents;
  /** A hash of the output, and the factor by which a hash is multiplied when this output is appended. */
  text = 0;
  textShift = 1;

  private constructor(
    readonly headLeaf: Leaf,
    readonly firstLeaf: Leaf,
    readonly lastLeaf: Leaf,
    readonly parts: readonly [Hypothesis, Hypothesis] | undefined,
    readonly headIsLeft: boolean,
  ) {}

  static of(leaf: Leaf): Hypothesis {
    const hypothesis = new Hypothesis(leaf, leaf, leaf, undefined, false);
    const { tokens, option } = leaf;
    const { start, end, head, heads } = option;
    for (let at = start; at < end; at++) {
      if (at < 32) hypothesis.low |= 1 << at;
      else hypothesis.high |= 1 << (at - 32);
    }
    hypothesis.covered = end - start;
    hypothesis.size = tokens.length;
    hypothesis.headAt = head;
    const tokenAt = (at: number) => tokens[at] ?? noToken;
    [hypothesis.first, hypothesis.second] = [tokenAt(0), tokenAt(1)];
    [hypothesis.beforeLast, hypothesis.last] = [tokenAt(tokens.length - 2), tokenAt(tokens.length - 1)];
    [hypothesis.beforeHead, hypothesis.head, hypothesis.afterHead] = [
      tokenAt(head - 1),
      tokenAt(head),
      tokenAt(head + 1),
    ];
    tokens.forEach(({ word, tagBit }, at) => {
      if (at < head) hypothesis.tagsBeforeHead |= tagBit;
      if (at > head) hypothesis.tagsAfterHead |= tagBit;
      hypothesis.text = (Math.imul(hypothesis.text, textMultiplier) + word) | 0;
      hypothesis.textShift = Math.imul(hypothesis.textShift, textMultiplier);
    });
    for (let at = head - 1; at >= 0; at--)
      if (heads[at] === head)
        hypothesis.leftDependents = { outer: tokens[at].tag, inner: hypothesis.leftDependents.outer };
    for (let at = head + 1; at < tokens.length; at++)
      if (heads[at] === head)
        hypothesis.rightDependents = { outer: tokens[at].tag, inner: hypothesis.rightDependents.outer };
    return hypothesis;
  }

  static joining(left: Hypothesis, right: Hypothesis, headIsLeft: boolean): Hypothesis {
    const top = headIsLeft ? left : right;
    const hypothesis = new Hypothesis(
      top.headLeaf,
      left.firstLeaf,
      right.lastLeaf,
      [left, right],
      headIsLeft,
    );
    hypothesis.low = left.low | right.low;
    hypothesis.high = left.high | right.high;
    hypothesis.covered = left.covered + right.covered;
    hypothesis.leaves = left.leaves + right.leaves;
    hypothesis.size = left.size + right.size;
    hypothesis.first = left.first;
    hypothesis.second = left.size > 1 ? left.second : right.first;
    hypothesis.beforeLast = right.size > 1 ? right.beforeLast : left.last;
    hypothesis.last = right.last;
    hypothesis.text = (Math.imul(left.text, right.textShift) + right.text) | 0;
    hypothesis.textShift = Math.imul(left.textShift, right.textShift);
    hypothesis.head = top.head;
    hypothesis.headAt = headIsLeft ? left.headAt : left.size + right.headAt;
    hypothesis.beforeHead = headIsLeft || right.headAt > 0 ? top.beforeHead : left.last;
    hypothesis.afterHead = !headIsLeft || left.afterHead !== noToken ? top.afterHead : right.first;
    hypothesis.tagsBeforeHead = top.tagsBeforeHead | (headIsLeft ? 0 : left.allTags);
    hypothesis.tagsAfterHead = top.tagsAfterHead | (headIsLeft ? right.allTags : 0);
    hypothesis.leftDependents = headIsLeft
      ? left.leftDependents
      : { outer: left.head.tag, inner: right.leftDependents.outer };
    hypothesis.rightDependents = headIsLeft
      ? { outer: right.head.tag, inner: left.rightDependents.outer }
      : right.rightDependents;
    return hypothesis;
  }

  private get allTags(): number {
    return this.tagsBeforeHead | this.head.tagBit | this.tagsAfterHead;
  }

  /** Equal for hypotheses with the same words, head and coverage, of which the chart keeps only the best. */
  get signature(): number {
    const { text, low, high, headAt } = this;
    return (
      (text + Math.imul(low, 0x9e3779b1) + Math.imul(high, 0x85ebca6b) + Math.imul(headAt, 0xc2b2ae35)) | 0
    );
  }

  covers(position: number): boolean {
    return ((position < 32 ? this.low >>> position : this.high >>> (position - 32)) & 1) === 1;
  }

  /** Itself and all that it is made of, parents first, and leaves from left to right. */
  nodes(): Hypothesis[] {
    return this.parts ? [this, ...this.parts[0].nodes(), ...this.parts[1].nodes()] : [this];
  }

  /** From left to right. */
  leafList(): Leaf[] {
    return this.nodes().flatMap(({ parts, headLeaf }) => (parts ? [] : headLeaf));
  }

  words(): string[] {
    return this.leafList().flatMap(({ option }) => option.words);
  }
}

/** A hypothesis taken as a whole sentence. */
export interface Goal {
  hypothesis: Hypothesis;
  total: number;
  score: number;
  /** The language model's log10 for the sentence markers. */
  log10: number;
}
