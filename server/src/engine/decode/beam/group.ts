import { Field, lengthOf } from '../../grammar/model-data';
import { Unrevealed, type Phrase } from '../../lm/joiner';
import type { Bundle, ForestNode } from '../forest';

/** One way to make a hypothesis. Its score includes its children's. */
export interface Way {
  node: ForestNode;
  bundle: Bundle;
  rank: number;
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

function shorten(nodes: Int32Array, node: number, length: number, link: Field): number {
  for (let extra = lengthOf(nodes, node) - length; extra > 0; extra--) node = nodes[Field.Size * node + link];
  return node;
}

function shared(nodes: Int32Array, a: number, b: number, link: Field): number {
  if (a === b || a === 0) return a;
  a = shorten(nodes, a, lengthOf(nodes, b), link);
  b = shorten(nodes, b, lengthOf(nodes, a), link);
  while (a !== b) {
    a = nodes[Field.Size * a + link];
    b = nodes[Field.Size * b + link];
  }
  return a;
}

/** The hypotheses, which are best first, as one group that shows all the words that they share. */
export function groupOf(nodes: Int32Array, members: Group[], outlook: Outlook | undefined): Group {
  const [best] = members;
  if (members.length === 1) return best;
  let { left, right } = best;
  let agreeOnLeft = true;
  for (const member of members) {
    agreeOnLeft &&= member.left === best.left && member.kind === best.kind;
    left = shared(nodes, left, member.left, Field.Prefix);
    right = shared(nodes, right, member.right, Field.Suffix);
  }
  const kind = agreeOnLeft ? best.kind : Unrevealed;
  // The words that it shows will be joined to their real neighbours, so their prospect no longer counts.
  const group = new Group(best.promise - (outlook?.prospect(left, right, kind) ?? 0), left, right, kind);
  group.promise = best.promise;
  group.outlook = outlook;
  group.members = members;
  group.shown = lengthOf(nodes, left) + lengthOf(nodes, right);
  return group;
}

/** Parts a set by its next word, on the side that shows fewer. */
export function split(nodes: Int32Array, group: Group): void {
  const members = group.members!;
  const [leftLength, rightLength] = [lengthOf(nodes, group.left), lengthOf(nodes, group.right)];
  const byLeft =
    group.kind === Unrevealed &&
    (leftLength <= rightLength || members.every(({ right }) => right === group.right));
  const parts = new Map<number, Group[]>();
  for (const member of members) {
    let key = byLeft
      ? shorten(nodes, member.left, leftLength + 1, Field.Prefix)
      : shorten(nodes, member.right, rightLength + 1, Field.Suffix);
    if (byLeft && key === group.left) key = -1 - member.kind;
    const part = parts.get(key);
    if (part) part.push(member);
    else parts.set(key, [member]);
  }
  const groups = Array.from(parts.values(), (part) => groupOf(nodes, part, group.outlook));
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
