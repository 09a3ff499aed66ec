import { getOrCreate } from '../../base/collections';
import { stronglyConnected } from '../../base/components';
import { UserError, type CheckCancelled } from '../../base/errors';
import { splitWords } from '../../base/text';
import {
  startsPacked,
  stepsIn,
  withoutRuns,
  type Bundle,
  type ForestNode,
  type Step,
  type UnpackedTails,
} from './forest';
import { outputOf, type Derivation } from './k-best';
import type { TargetItem } from '../grammar/rule';

/** Steps whose words all occur in the expected translation, with one node for each variable. */
export interface UsableEdge extends UnpackedTails {
  steps: { step: Step; target: TargetItem[] }[];
}

/** The best derivation of each stretch of the expected translation, by its start and then its end. */
export type Yields = Map<number, Map<number, Derivation>>;

/** A target laid over the expected words: where it ends, and what fills each variable. */
type OnLayout = (end: number, children: Derivation[], freeSpan: [number, number]) => void;

const mostWork = 30_000_000;

/** Forced decoding: finds the derivations in a forest that put out given words. */
export class ForcedDecoder {
  private readonly vocabulary: Set<string>;
  private readonly usableSteps = new Map<Bundle, UsableEdge['steps']>();
  private readonly usableEdges = new Map<ForestNode, UsableEdge[]>();
  private readonly yields = new Map<ForestNode, Yields>();
  private work = 0;

  constructor(
    readonly expected: readonly string[],
    private readonly checkCancelled: CheckCancelled,
  ) {
    this.vocabulary = new Set(expected);
  }

  /** The best derivation of exactly the expected words. */
  derive(root: ForestNode): Derivation | undefined {
    return this.yieldsOf(root).get(0)?.get(this.expected.length);
  }

  /** The expected words that no step under the root puts out. */
  unproducedWords(root: ForestNode): string[] {
    const missing = new Set(this.expected);
    const nodes = new Set([root]);
    const bundles = new Set<Bundle>();
    for (const node of nodes) {
      if (missing.size === 0) break;
      for (const { bundle, tails } of node.edges) {
        this.spend();
        for (const tail of tails) nodes.add(tail);
        if (bundles.has(bundle)) continue;
        bundles.add(bundle);
        for (const item of stepsIn(bundle).flatMap(({ target }) => target)) {
          if (typeof item === 'string') for (const word of splitWords(item)) missing.delete(word);
        }
      }
    }
    return [...missing];
  }

  /** Counts work towards the limit, and checks for cancellation now and then. */
  private spend(amount = 1): void {
    if (this.work >> 12 !== (this.work += amount) >> 12) this.checkCancelled();
    if (this.work > mostWork) {
      throw new UserError(
        'This input has too many derivations to search for the expected one. Try a part of it, or its tree.',
      );
    }
  }

  edgesOf(node: ForestNode): UsableEdge[] {
    return getOrCreate(this.usableEdges, node, () =>
      node.edges.flatMap(({ bundle, tails }) => {
        this.spend(10);
        const steps = this.stepsOf(bundle);
        return steps.length === 0
          ? []
          : this.unpack(tails).map((tails) => ({ steps, ...withoutRuns(tails) }));
      }),
    );
  }

  private stepsOf(bundle: Bundle): UsableEdge['steps'] {
    return getOrCreate(this.usableSteps, bundle, () =>
      stepsIn(bundle).flatMap((step) => {
        // A quoted word may hold a space, and the output is compared as text.
        const target = step.target.flatMap((item): TargetItem[] =>
          typeof item === 'number' ? [item] : splitWords(item),
        );
        return target.every((item) => typeof item === 'number' || this.vocabulary.has(item))
          ? { step, target }
          : [];
      }),
    );
  }

  /** All the lists of tails that these stand for, with their variables unpacked. */
  private unpack(tails: readonly ForestNode[]): (readonly ForestNode[])[] {
    const unpacked: (readonly ForestNode[])[] = [];
    const pending = [tails];
    for (let next = pending.pop(); next; next = pending.pop()) {
      this.spend(10);
      if (!startsPacked(next)) unpacked.push(next);
      else for (const edge of next[0].edges) pending.push([...edge.tails, ...next.slice(1)]);
    }
    return unpacked;
  }

  /** The stretches of the expected words that a node can put out. */
  yieldsOf(top: ForestNode): Yields {
    if (this.yields.has(top)) return this.yields.get(top)!;
    const unsolvedTails = (node: ForestNode) =>
      new Set(this.edgesOf(node).flatMap(({ tails }) => tails.filter((tail) => !this.yields.has(tail))));
    for (const nodes of stronglyConnected([top], unsolvedTails)) {
      for (const node of nodes) this.yields.set(node, new Map());
      // The nodes of a unary cycle feed one another, until none improves.
      while (nodes.map((node) => this.improve(node)).includes(true) && nodes[0].cycle);
    }
    return this.yields.get(top)!;
  }

  private improve(node: ForestNode): boolean {
    const yields = this.yields.get(node)!;
    let improved = false;
    for (const { steps, tails, runScore } of this.edgesOf(node)) {
      if (tails.some((tail) => this.yields.get(tail)!.size === 0)) continue;
      for (const { step, target } of steps) {
        for (let start = 0; start <= this.expected.length; start++) {
          this.layOut(target, tails, start, -1, (end, children) => {
            const score = children.reduce((sum, child) => sum + child.score, step.score + runScore);
            const ends = getOrCreate(yields, start, () => new Map());
            if (score <= (ends.get(end)?.score ?? -Infinity) + 1e-12) return;
            ends.set(end, { node, step, children: [...children], score, text: outputOf(step, children) });
            improved = true;
          });
        }
      }
    }
    return improved;
  }

  /** Lays a target over the expected words from `start` in every way. The variable `free` may take any words. */
  layOut(
    target: readonly TargetItem[],
    tails: readonly ForestNode[],
    start: number,
    free: number,
    found: OnLayout,
  ): void {
    const { expected } = this;
    const children: Derivation[] = [];
    const freeSpan: [number, number] = [0, 0];
    // Depth first, so `children` and `freeSpan` always hold the choices on the way to the state in hand.
    const pending: { item: number; from: number; at: number; child?: Derivation }[] = [
      { item: 0, from: start, at: start },
    ];
    for (let state = pending.pop(); state; state = pending.pop()) {
      this.spend();
      let { item, at } = state;
      if (state.child) children[target[item - 1] as number] = state.child;
      else if (item > 0) [freeSpan[0], freeSpan[1]] = [state.from, at];
      while (typeof target[item] === 'string' && target[item] === expected[at])
        [item, at] = [item + 1, at + 1];
      const next = target[item];
      if (item === target.length) found(at, children, freeSpan);
      else if (next === free)
        for (let end = at; end <= expected.length; end++) pending.push({ item: item + 1, from: at, at: end });
      else if (typeof next === 'number') {
        for (const [end, child] of this.yields.get(tails[next])!.get(at) ?? [])
          pending.push({ item: item + 1, from: at, at: end, child });
      }
    }
  }
}
