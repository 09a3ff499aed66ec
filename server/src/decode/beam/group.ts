import type { ForestNode, Step } from '../forest';
import { Unrevealed, type Joiner, type Phrase } from '../../lm/joiner';

/** One way to make a hypothesis. Its score includes its children's. */
export interface Way {
  node: ForestNode;
  step: Step;
  children: Group[];
  score: number;
}

/**
 * A hypothesis, or a set of a node's hypotheses that share their outermost words (Heafield, Koehn and Lavie 2013).
 * A set is scored as its best member, and with only the shared words, until the search splits it.
 */
export class Group implements Phrase {
  /** For a hypothesis: its derivations, which the language model cannot tell apart. */
  ways: Way[] | undefined = undefined;
  /** For a set, best first. */
  members: Group[] | undefined = undefined;
  /** Once a set is split: its best part, and all the rest. */
  first: Group | undefined = undefined;
  rest: Group | undefined = undefined;
  /** The score of its best member, with what that may gain from its likely neighbours. */
  promise = -Infinity;
  /** For a set: its node's guess at that gain. */
  outlook: Outlook | undefined = undefined;
  /** For a set: how many words it shows. */
  shown = 0;
  /** The next hypothesis with the same hash. */
  sibling: Group | undefined = undefined;

  constructor(
    public score: number,
    readonly left: number,
    readonly right: number,
    readonly kind: number,
  ) {}
}

export interface Outlook {
  prospect(left: number, right: number, kind: number): number;
}

const [prefixLink, suffixLink] = [0, 1];

function shorten(joiner: Joiner, node: number, length: number, link: number): number {
  for (let extra = joiner.lengthOf(node) - length; extra > 0; extra--) node = joiner.links[4 * node + link];
  return node;
}

function shared(joiner: Joiner, a: number, b: number, link: number): number {
  if (a === b || a === 0) return a;
  a = shorten(joiner, a, joiner.lengthOf(b), link);
  b = shorten(joiner, b, joiner.lengthOf(a), link);
  while (a !== b) {
    a = joiner.links[4 * a + link];
    b = joiner.links[4 * b + link];
  }
  return a;
}

/** The hypotheses, which are best first, as one group that shows all the words that they share. */
export function groupOf(joiner: Joiner, members: Group[], outlook: Outlook | undefined): Group {
  const [best] = members;
  if (members.length === 1) return best;
  let { left, right } = best;
  let agreeOnLeft = true;
  for (const member of members) {
    agreeOnLeft &&= member.left === best.left && member.kind === best.kind;
    left = shared(joiner, left, member.left, prefixLink);
    right = shared(joiner, right, member.right, suffixLink);
  }
  const kind = agreeOnLeft ? best.kind : Unrevealed;
  // The words that it shows will be joined to their real neighbours, so their prospect no longer counts.
  const group = new Group(best.promise - (outlook?.prospect(left, right, kind) ?? 0), left, right, kind);
  group.promise = best.promise;
  group.outlook = outlook;
  group.members = members;
  group.shown = joiner.lengthOf(left) + joiner.lengthOf(right);
  return group;
}

/** Parts a set by its next word, on the side that shows fewer. */
export function split(joiner: Joiner, group: Group): void {
  const members = group.members!;
  const [leftLength, rightLength] = [joiner.lengthOf(group.left), joiner.lengthOf(group.right)];
  const byLeft =
    group.kind === Unrevealed &&
    (leftLength <= rightLength || members.every(({ right }) => right === group.right));
  const parts = new Map<number, Group[]>();
  for (const member of members) {
    let key = byLeft
      ? shorten(joiner, member.left, leftLength + 1, prefixLink)
      : shorten(joiner, member.right, rightLength + 1, suffixLink);
    if (byLeft && key === group.left) key = -1 - member.kind;
    const part = parts.get(key);
    if (part) part.push(member);
    else parts.set(key, [member]);
  }
  const groups = Array.from(parts.values(), (part) => groupOf(joiner, part, group.outlook));
  let rest = groups.pop()!;
  for (let first = groups.pop(); first; first = groups.pop()) {
    const both =
      groups.length === 0
        ? group
        : new Group(group.score - group.promise + first.promise, group.left, group.right, group.kind);
    both.first = first;
    both.rest = rest;
    both.shown = group.shown;
    rest = both;
  }
  group.members = undefined;
}
