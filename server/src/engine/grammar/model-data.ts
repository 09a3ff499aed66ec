/**
 * An n-gram model in typed arrays, which can cross to a worker as it is.
 *
 * Each n-gram is a node; node 0 is the empty one, and node `w + 1` the word `w`. A node's prefix and suffix (without
 * its last, or first, word) are nodes too, even where the file left them out. Scores are log10.
 */
export interface ModelData {
  path: string;
  order: number;
  words: string[];
  /** The number of `<unk>`, which stands for every word that is not there. */
  unknown: number;
  /** Set if the file has no `<unk>`, so that an unknown word gets KenLM's log10 probability of -100. */
  lacksUnknown?: boolean;
  /**
   * A hash table for the nodes of two words or more; its size is a power of two. A slot is 0, or a node with the upper
   * bits of its hash above it, so that looking for an n-gram that is not there seldom reads a node.
   */
  slots: Int32Array;
  /** The `Field`s of each node side by side, so that a lookup reads one cache line. */
  nodes: Int32Array;
}

export const enum Field {
  Prefix,
  Suffix,
  /** The shortest history that stands for the node. */
  State,
  /** `word << 6 | length << 1 | extendsLeft`. */
  Shape,
  // These four are floats: see `floatsOf`.
  Probability,
  Backoff,
  /** Its probability with the backoffs on the way to its state. */
  Score,
  /** The sum of `Score` over the node and its prefixes. */
  ScoreSoFar,
  Size,
}

export const mostOrder = 31;
/** A `Map` holds no more keys. A model has fewer, which leaves room for `<unk>`. */
export const mostWords = 1 << 24;

export function floatsOf({ buffer, byteOffset, length }: Int32Array): Float32Array {
  return new Float32Array(buffer, byteOffset, length);
}

export function lastWordOf(nodes: Int32Array, node: number): number {
  return nodes[Field.Size * node + Field.Shape] >> 6;
}

export function lengthOf(nodes: Int32Array, node: number): number {
  return (nodes[Field.Size * node + Field.Shape] >> 1) & 31;
}

export function hashOf(prefix: number, word: number): number {
  const hash = Math.imul(Math.imul(prefix, 0x9e3779b1) ^ word, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

/** The node for a prefix and a word, or 0. */
export function findNode(slots: Int32Array, nodes: Int32Array, prefix: number, word: number): number {
  if (prefix === 0) return word + 1;
  const hash = hashOf(prefix, word);
  const mask = (slots.length - 1) | 0;
  for (let at = hash & mask; slots[at] !== 0; at = (at + 1) & mask) {
    if (((slots[at] ^ hash) & ~mask) !== 0) continue;
    const node = slots[at] & mask;
    if (nodes[Field.Size * node + Field.Prefix] === prefix && lastWordOf(nodes, node) === word) return node;
  }
  return 0;
}
