import { FloatList, IntList } from '../../base/growable';
import { Subtrees } from './subtrees';

/** The kernel's decay factor λ. The papers give no value. */
export const defaultDecay = 0.5;

/** A sum that would compare more pairs of subtrees than this gives NaN. */
const maxNodePairs = 1 << 23;

/**
 * The subset-tree kernel of Collins and Duffy (Zhou 2008, eq. 9 and 10).
 *
 * As in Moschitti's fast form, only nodes with the same production are compared. Further, K is an inner product, so
 * a sum over all pairs of some fragments is the squared norm of one weighted sum: each two distinct subtrees are compared
 * once, however many of the fragments hold them.
 */
export class TreeKernel {
  readonly subtrees = new Subtrees();
  /** By subtree: the square root of K(T, T), or 0 until it is needed. */
  private readonly norms = new FloatList();

  // The other fields are scratch space for `squaredNorm`, reused between calls.
  private readonly reached = new IntList();
  private readonly pending = new IntList();
  private readonly weights = new FloatList();
  /** By subtree: its place among those reached with its production, or -1. */
  private readonly places = new IntList();
  /** By subtree: the one before it with its production, or -1. */
  private readonly previous = new IntList();
  /** By subtree: where in `common` its C with each of those up to itself begins. */
  private readonly rows = new IntList();
  /** By production: the last subtree reached with it, or -1. */
  private readonly latest = new IntList();
  /** C(n1, n2) of the paper: the decayed number of subset trees common to two nodes. One triangle per production. */
  private readonly common = new FloatList();

  constructor(private readonly decay = defaultDecay) {}

  /** K(T1, T2); with no decay, how many pairs of equal subset trees they have. NaN past `maxNodePairs`. */
  between(one: string, other: string): number {
    const roots = [one, other].map((fragment) => this.subtrees.intern(fragment));
    return (this.squaredNorm(roots, [1, 1]) - this.squaredNorm(roots, [1, -1])) / 4;
  }

  /** The sum over all i < j of the normalised K'(Ti, Tj). NaN past `maxNodePairs`. */
  sumOfSimilarities(fragments: readonly string[]): number {
    const roots: number[] = [];
    const weights: number[] = [];
    for (const fragment of fragments) {
      const root = this.subtrees.intern(fragment);
      // A bare root has no subset trees, so its similarity to any fragment is 0.
      if (this.subtrees.productions.values[root] < 0) continue;
      while (this.norms.length <= root) this.norms.push(0);
      this.norms.values[root] ||= Math.sqrt(this.squaredNorm([root], [1]));
      roots.push(root);
      weights.push(1 / this.norms.values[root]);
    }
    return (this.squaredNorm(roots, weights) - roots.length) / 2;
  }

  /** The sum over all i and j of w_i w_j K(Ti, Tj). */
  private squaredNorm(roots: readonly number[], rootWeights: readonly number[]): number {
    this.makeRoom();
    let pairs = 0;
    for (let at = 0; at < roots.length; at++) {
      if (this.subtrees.productions.values[roots[at]] < 0) continue;
      pairs = this.reach(roots[at], pairs);
      this.weights.values[roots[at]] += rootWeights[at];
    }
    const total = pairs > maxNodePairs ? NaN : this.compare(pairs);
    for (let at = 0; at < this.reached.length; at++) {
      const node = this.reached.values[at];
      this.weights.values[node] = 0;
      this.places.values[node] = this.latest.values[this.subtrees.productions.values[node]] = -1;
    }
    this.reached.length = 0;
    return total;
  }

  private makeRoom(): void {
    while (this.places.length < this.subtrees.size) {
      this.weights.push(0);
      this.places.push(-1);
      this.previous.push(-1);
      this.rows.push(0);
      this.latest.push(-1);
    }
  }

  /** Lists the subtrees of `root` that are new, children first. Returns how many pairs there are now. */
  private reach(root: number, pairs: number): number {
    const { pending, reached, subtrees } = this;
    const places = this.places.values;
    const latest = this.latest.values;
    const firstChild = subtrees.firstChild.values;
    pending.push(root);
    while (pending.length > 0) {
      const next = pending.values[--pending.length];
      if (next >= 0) {
        if (places[next] >= 0) continue;
        // `~next` is negative, and marks the second visit, after the children.
        pending.push(~next);
        for (let at = firstChild[next]; at < firstChild[next + 1]; at++)
          pending.push(subtrees.children.values[at]);
        continue;
      }
      const node = ~next;
      const production = subtrees.productions.values[node];
      const before = (this.previous.values[node] = latest[production]);
      latest[production] = node;
      places[node] = before < 0 ? 0 : places[before] + 1;
      this.rows.values[node] = pairs;
      pairs += places[node] + 1;
      reached.push(node);
    }
    return pairs;
  }

  /** Fills `common` bottom-up for the subtrees reached, and returns the weighted sum of its entries. */
  private compare(pairs: number): number {
    this.common.reserve(pairs);
    const { decay, subtrees } = this;
    const common = this.common.values;
    const reached = this.reached.values;
    const weights = this.weights.values;
    const places = this.places.values;
    const previous = this.previous.values;
    const rows = this.rows.values;
    const productions = subtrees.productions.values;
    const firstChild = subtrees.firstChild.values;
    const children = subtrees.children.values;

    // A subtree's weight is the sum over all the places in which it occurs.
    for (let at = this.reached.length - 1; at >= 0; at--) {
      const node = reached[at];
      for (let child = firstChild[node]; child < firstChild[node + 1]; child++)
        weights[children[child]] += weights[node];
    }

    let total = 0;
    for (let at = 0; at < this.reached.length; at++) {
      const node = reached[at];
      const first = firstChild[node];
      const arity = firstChild[node + 1] - first;
      let sum = 0;
      for (let other = node; other >= 0; other = previous[other]) {
        let shared = arity === 0 ? 1 : decay;
        for (let child = 0; child < arity; child++) {
          const left = children[first + child];
          const right = children[firstChild[other] + child];
          if (productions[left] !== productions[right]) continue;
          shared *=
            1 +
            common[places[left] > places[right] ? rows[left] + places[right] : rows[right] + places[left]];
        }
        common[rows[node] + places[other]] = shared;
        sum += (other === node ? 1 : 2) * shared * weights[other];
      }
      total += sum * weights[node];
    }
    return total;
  }
}
