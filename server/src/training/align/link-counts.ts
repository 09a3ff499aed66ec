const leastSlots = 8;

/**
 * How often each source word is linked to each target word. Every target word has a hash table of its own, with linear
 * probing, so the look-ups for one token stay close together in memory. A word that occurs n times has at most n
 * links, so the tables never grow, and together they are linear in the corpus.
 */
export class LinkCounts {
  /** Two numbers for each slot: a source word, or 0 if the slot is free, and its count. */
  readonly slots: Int32Array;
  /** For each target word, where its table begins in `slots`. A table's length is a power of two. */
  readonly starts: Uint32Array;

  /** `mostEntries` has, for each target word, how many source words it can be linked to at one time. */
  constructor(mostEntries: Int32Array) {
    const words = mostEntries.length;
    this.starts = new Uint32Array(words + 1);
    for (let word = 0; word < words; word++) {
      let size = mostEntries[word] === 0 ? 0 : leastSlots;
      // With a slot for every word there are no collisions, so no table needs more.
      while (size < Math.min(2 * mostEntries[word], words)) size *= 2;
      this.starts[word + 1] = this.starts[word] + 2 * size;
    }
    this.slots = new Int32Array(this.starts[words]);
  }

  /** Where in `slots` the pair is, or would be put. */
  find(source: number, target: number): number {
    const { slots } = this;
    const start = this.starts[target];
    const mask = this.starts[target + 1] - start - 1;
    let at = (2 * source) & mask;
    while (slots[start + at] !== source && slots[start + at] !== 0) at = (at + 2) & mask;
    return start + at;
  }

  increment(source: number, target: number): void {
    const at = this.find(source, target);
    this.slots[at] = source;
    this.slots[at + 1]++;
  }

  decrement(source: number, target: number): void {
    const { slots } = this;
    const found = this.find(source, target);
    if (--slots[found + 1] > 0) return;
    // Free the slot, and move back the entries that probing would no longer reach (Knuth's algorithm 6.4R).
    const start = this.starts[target];
    const mask = this.starts[target + 1] - start - 1;
    let free = found - start;
    slots[found] = 0;
    for (let at = (free + 2) & mask; slots[start + at] !== 0; at = (at + 2) & mask) {
      if (((at - 2 * slots[start + at]) & mask) < ((at - free) & mask)) continue;
      slots[start + free] = slots[start + at];
      slots[start + free + 1] = slots[start + at + 1];
      slots[start + at] = slots[start + at + 1] = 0;
      free = at;
    }
  }
}
