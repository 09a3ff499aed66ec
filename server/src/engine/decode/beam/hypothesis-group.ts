import { Field, lengthOf } from '../../grammar/model-data';
import { Unrevealed, type Phrase } from '../../lm/joiner';
import type { Bundle, ForestNode } from '../forest';

/** One derivation of a hypothesis: a step, and a hypothesis for each variable. Its score includes the children's. */
export interface Backpointer {
  node: ForestNode;
  bundle: Bundle;
  rank: number;
  children: HypothesisGroup[];
  score: number;
}

/**
 * A node of the state tree of Heafield, Koehn and Lavie 2013. A leaf is one hypothesis. Any other is a set of one
 * forest node's hypotheses that share their outermost words; the search sees only those "revealed" words, and scores
 * the set as its best member, until it splits the set. One class serves for both, so that hot loops see one shape.
 */
export class HypothesisGroup implements Phrase {
  /** Only for a hypothesis: its derivations, which the language model cannot tell apart. */
  backpointers: Backpointer[] | undefined = undefined;
  /** For a set that has not been split: its hypotheses, best first. */
  members: HypothesisGroup[] | undefined = undefined;
  /** For a set that has been split: its best subset, and all the rest. */
  first: HypothesisGroup | undefined = undefined;
  rest: HypothesisGroup | undefined = undefined;
  /** What hypotheses are ranked and pruned by: the score plus the context estimate. A set has its best member's. */
  priority = -Infinity;
  /** For a set: the source of its members' context estimates. */
  context: ContextEstimator | undefined = undefined;
  /** For a set: how many words it reveals, on both sides together. */
  revealed = 0;
  /** The next hypothesis in the same bucket of the recombination table. */
  nextInBucket: HypothesisGroup | undefined = undefined;

  constructor(
    public score: number,
    readonly left: number,
    readonly right: number,
    readonly kind: number,
  ) {}
}

export interface ContextEstimator {
  /** The context estimate: what a phrase's score is expected to gain once its neighbours are known. */
  estimate(left: number, right: number, kind: number): number;
}

/** Cuts an n-gram of the model down to `length` words, by following `link` to its prefix or its suffix. */
function shorten(ngrams: Int32Array, node: number, length: number, link: Field): number {
  for (let extra = lengthOf(ngrams, node) - length; extra > 0; extra--)
    node = ngrams[Field.Size * node + link];
  return node;
}

/** The longest common prefix or suffix of two n-grams. */
function shared(ngrams: Int32Array, a: number, b: number, link: Field): number {
  if (a === b || a === 0) return a;
  a = shorten(ngrams, a, lengthOf(ngrams, b), link);
  b = shorten(ngrams, b, lengthOf(ngrams, a), link);
  while (a !== b) {
    a = ngrams[Field.Size * a + link];
    b = ngrams[Field.Size * b + link];
  }
  return a;
}

/** The hypotheses, which are best first, as one group that reveals all the words that they share. */
export function groupOf(
  ngrams: Int32Array,
  members: HypothesisGroup[],
  context: ContextEstimator | undefined,
): HypothesisGroup {
  const [best] = members;
  if (members.length === 1) return best;
  let { left, right } = best;
  let agreeOnLeft = true;
  for (const member of members) {
    agreeOnLeft &&= member.left === best.left && member.kind === best.kind;
    left = shared(ngrams, left, member.left, Field.Prefix);
    right = shared(ngrams, right, member.right, Field.Suffix);
  }
  const kind = agreeOnLeft ? best.kind : Unrevealed;
  // The revealed words will be scored with their real neighbours, so their share of the estimate must not count too.
  const group = new HypothesisGroup(
    best.priority - (context?.estimate(left, right, kind) ?? 0),
    left,
    right,
    kind,
  );
  group.priority = best.priority;
  group.context = context;
  group.members = members;
  group.revealed = lengthOf(ngrams, left) + lengthOf(ngrams, right);
  return group;
}

/** Splits a set by its next word, on the side that reveals fewer. The subsets form a chain of `first` and `rest`. */
export function split(ngrams: Int32Array, group: HypothesisGroup): void {
  const members = group.members!;
  const [leftLength, rightLength] = [lengthOf(ngrams, group.left), lengthOf(ngrams, group.right)];
  const byLeft =
    group.kind === Unrevealed &&
    (leftLength <= rightLength || members.every(({ right }) => right === group.right));
  const subsets = new Map<number, HypothesisGroup[]>();
  for (const member of members) {
    let key = byLeft
      ? shorten(ngrams, member.left, leftLength + 1, Field.Prefix)
      : shorten(ngrams, member.right, rightLength + 1, Field.Suffix);
    // A member with no further left word is told apart by its kind.
    if (byLeft && key === group.left) key = -1 - member.kind;
    const subset = subsets.get(key);
    if (subset) subset.push(member);
    else subsets.set(key, [member]);
  }
  const groups = Array.from(subsets.values(), (subset) => groupOf(ngrams, subset, group.context));
  let rest = groups.pop()!;
  for (let first = groups.pop(); first; first = groups.pop()) {
    const both =
      groups.length === 0
        ? group
        : new HypothesisGroup(
            group.score - group.priority + first.priority,
            group.left,
            group.right,
            group.kind,
          );
    both.first = first;
    both.rest = rest;
    both.revealed = group.revealed;
    rest = both;
  }
  group.members = undefined;
}
