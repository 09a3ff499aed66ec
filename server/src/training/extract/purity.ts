import { defaultDecay, TreeKernel } from './kernel';

// The prior derivation model (Zhou 2008, section 4.3).

/** A variable with more distinct fragments gets `leastPurity`, without any being compared. */
export const mostFragments = 150;

/**
 * The floor on purity, which keeps the cost finite when fragments share nothing. The paper gives no value. In real
 * text, nearly all large sets of fragments have a higher purity.
 */
export const leastPurity = 0.01;

const charactersPerSubtree = 64;

export interface PurityOptions {
  /** λ of the kernel, above 0 and at most 1. */
  decay?: number;
  /** How many parsed subtrees are kept before all are dropped. */
  mostCached?: number;
}

export class Purity {
  private readonly decay: number;
  private readonly mostCached: number;
  private kernel: TreeKernel;

  constructor({ decay = defaultDecay, mostCached = 500_000 }: PurityOptions = {}) {
    [this.decay, this.mostCached] = [decay, mostCached];
    this.kernel = new TreeKernel(decay);
  }

  /** The mean similarity of each two of these distinct fragments (eq. 11), from the floor to 1. */
  of(fragments: readonly string[]): number {
    const count = fragments.length;
    if (count <= 1) return 1;
    if (count > mostFragments) return leastPurity;
    const { size, characters } = this.kernel.subtrees;
    if (Math.max(size, characters / charactersPerSubtree) > this.mostCached)
      this.kernel = new TreeKernel(this.decay);
    const mean = (2 * this.kernel.sumOfSimilarities(fragments)) / (count * (count - 1));
    // NaN, for fragments too large to compare, gets the floor too.
    return mean > leastPurity ? Math.min(mean, 1) : leastPurity;
  }
}

/** The cost of a rule whose variables have these purities (eq. 12); 0 for a phrase pair. Its weight takes the place of k. */
export function priorCost(purities: readonly number[]): number {
  return Math.log(1 / Math.min(1, ...purities));
}
