import { significance } from './fisher';
import type { ByteString, Tally } from './tally';

// Johnson et al. 2007 keep the rules whose sides occur together more often than chance explains. No rule from a single
// sentence pair passes their test, and a small corpus needs many of those, so a rule that fails has a second chance:
// it stays if it is a likely translation word by word, and has few variables.

/** The paper's ε. A rule whose sides occur once, and together, has a significance of just α, and fails by this much. */
const epsilon = 0.001;

/** A rare tree rule with several variables is seldom used, since smaller rules serve as well. */
export const variableCosts = { string: 1, tree: 3 };

/** A count for each distinct text. It keeps a 53-bit hash in place of the text. */
class HashedCounts {
  private hashes = new Float64Array(1 << 10);
  private counts = new Float64Array(1 << 10);
  private size = 0;

  add(text: string, count: number): void {
    const hash = wideHashOf(text);
    const slot = this.slotOf(hash);
    if (this.counts[slot] === 0) this.size++;
    this.hashes[slot] = hash;
    this.counts[slot] += count;
    if (this.size > 0.7 * this.counts.length) this.grow();
  }

  get(text: string): number {
    return this.counts[this.slotOf(wideHashOf(text))];
  }

  private slotOf(hash: number): number {
    const mask = this.counts.length - 1;
    let slot = hash & mask;
    while (this.counts[slot] !== 0 && this.hashes[slot] !== hash) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const { hashes, counts } = this;
    this.hashes = new Float64Array(2 * counts.length);
    this.counts = new Float64Array(2 * counts.length);
    counts.forEach((count, old) => {
      if (count === 0) return;
      const slot = this.slotOf(hashes[old]);
      this.hashes[slot] = hashes[old];
      this.counts[slot] = count;
    });
  }
}

function wideHashOf(text: string): number {
  let [low, high] = [1, 2];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ text.charCodeAt(at), 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

export interface JudgedRule {
  target: ByteString;
  /** The sentence pairs that gave the rule, and the sum of those over the rules of its source side. */
  pairs: number;
  pairsOfSource: number;
  variables: number;
  /** ln lex(target | source), over the number of target words. */
  forwardPerWord: number;
}

/** Decides which rules stay. It must first see all the tallies, through `count`. */
export class SignificancePruner {
  private readonly targets = new HashedCounts();
  private all = 0;

  constructor(
    private readonly maxCost: number,
    private readonly costOfVariable: number,
  ) {}

  *count(tallies: Iterable<Tally>): Iterable<Tally> {
    for (const tally of tallies) {
      const { key, pairs } = tally;
      const sourceEnd = key.indexOf('\t', 2);
      if (key[0] === 'R' && key[sourceEnd + 1] === 'T') {
        this.targets.add(key.slice(sourceEnd + 3, key.indexOf('\t', sourceEnd + 3)), pairs);
        this.all += pairs;
      }
      yield tally;
    }
  }

  keeps({ target, pairs, pairsOfSource, variables, forwardPerWord }: JudgedRule): boolean {
    if (this.costOfVariable * variables - forwardPerWord < this.maxCost) return true;
    const alpha = Math.log(this.all);
    return (
      pairs > 1 && significance(pairs, pairsOfSource, this.targets.get(target), this.all) > alpha + epsilon
    );
  }
}
