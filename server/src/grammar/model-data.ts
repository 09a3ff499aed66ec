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
  /** A hash table for the nodes of two words or more. A slot is: prefix (0 if free), word, node, and one to spare. */
  slots: Int32Array;
  /** Four per node: prefix, suffix, the state that it leads to, and `word << 6 | length << 1 | extendsLeft`. */
  links: Int32Array;
  /** Four per node: its probability, its backoff, its score in a search, and the sum of those along its prefixes. */
  scores: Float32Array;
}

export const mostOrder = 31;
export const mostWords = 1 << 25;

/** Where the search for a prefix and a word begins. The number of slots is a power of two. */
export function slotOf(prefix: number, word: number, slots: Int32Array): number {
  const hash = Math.imul(Math.imul(prefix, 0x9e3779b1) ^ word, 0x85ebca6b);
  return (hash ^ (hash >>> 15)) & (slots.length - 4);
}

/** The node for a prefix and a word, or 0. */
export function findNode(slots: Int32Array, prefix: number, word: number): number {
  if (prefix === 0) return word + 1;
  for (let at = slotOf(prefix, word, slots); slots[at] !== 0; at = (at + 4) & (slots.length - 4)) {
    if (slots[at] === prefix && slots[at + 1] === word) return slots[at + 2];
  }
  return 0;
}
