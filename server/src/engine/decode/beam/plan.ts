import TinyQueue from 'tinyqueue';
import { getOrCreate } from '../../../base/collections';
import type { CheckCancelled } from '../../../base/errors';
import {
  bestOfEdge,
  startsPacked,
  withoutRuns,
  type Edge,
  type ForestNode,
  type UnpackedTails,
} from '../forest';

export type PlannedEdge = Edge & UnpackedTails;

/** A node that the search will visit. */
export interface Planned {
  /** The edges worth searching, with packed tails unpacked. */
  edges: PlannedEdge[];
  /** The tails of those edges, each once. Some may be left out of the plan. */
  tails: ForestNode[];
}

export interface PlanLimits {
  /** The most labels over one span of a sentence. */
  labels: number;
  /** The most ways to fill one rule's packed variables. */
  unpackings: number;
  /** How far the best derivation through a node may fall short of the best of all, by the forest's scores. */
  loss: number;
}

/**
 * Picks the nodes worth searching, in order of loss from the root. This is a Viterbi outside pass, but best first and
 * pruned, so that most of a large chart is never unfolded; `InsideOutside` would unfold all of it.
 */
export function planSearch(
  root: ForestNode,
  limits: PlanLimits,
  checkCancelled: CheckCancelled,
): Map<ForestNode, Planned> {
  const plan = new Map<ForestNode, Planned>();
  const leastLoss = new Map<ForestNode, number>();
  const labels = new Map<number, number>();
  /** The parts of a node that was split by its values count as one label. */
  const plannedUnsplit = new Set<ForestNode | undefined>();
  const unpacker = new Unpacker(limits.unpackings);
  const queue = new TinyQueue([{ node: root, loss: 0, isNeeded: true }], (a, b) => a.loss - b.loss);
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { node, loss, isNeeded } = next;
    const span = node.start * (root.end + 1) + node.end;
    const taken = labels.get(span) ?? 0;
    const isNewLabel = !plannedUnsplit.has(node.unsplit);
    const isOneTooMany = isNewLabel && node.treeNode === undefined && taken >= limits.labels;
    if (plan.has(node) || (!isNeeded && isOneTooMany)) continue;
    checkCancelled();
    if (isNewLabel) labels.set(span, taken + 1);
    if (node.unsplit) plannedUnsplit.add(node.unsplit);
    const edges: PlannedEdge[] = [];
    const allTails = new Set<ForestNode>();
    const planned: Planned = { edges, tails: [] };
    plan.set(node, planned);
    for (const packed of node.edges) {
      if (loss + node.best - bestOfEdge(packed) > limits.loss + 1e-9) continue;
      for (const unpacked of unpacker.unpack(packed.tails)) {
        const { tails, runScore } = withoutRuns(unpacked);
        const edge = { bundle: packed.bundle, tails, runScore };
        const best = bestOfEdge(edge) + runScore;
        // A planned node always gets its best derivation, so that it is never left without one.
        const isBest = node.best - best < 1e-9;
        const edgeLoss = isBest ? loss : loss + node.best - best;
        edges.push(edge);
        for (const tail of tails) {
          if (!allTails.has(tail)) planned.tails.push(tail);
          allTails.add(tail);
          if (plan.has(tail) || (!isBest && edgeLoss >= (leastLoss.get(tail) ?? Infinity))) continue;
          leastLoss.set(tail, edgeLoss);
          queue.push({ node: tail, loss: edgeLoss, isNeeded: isBest });
        }
      }
    }
  }
  return plan;
}

type Tails = readonly ForestNode[];

/** The language model needs each variable apart, so packed tails are unpacked, the best ways first. */
class Unpacker {
  private readonly ways = new Map<ForestNode, Tails[]>();

  constructor(private readonly most: number) {}

  unpack(tails: Tails): Tails[] {
    if (!startsPacked(tails)) return [tails];
    for (const pending = [tails[0]]; pending.length > 0;) {
      const node = pending[pending.length - 1];
      const unsolved = node.edges.flatMap(({ tails }) =>
        startsPacked(tails) && !this.ways.has(tails[0]) ? tails[0] : [],
      );
      if (unsolved.length > 0) pending.push(...unsolved);
      else
        getOrCreate(this.ways, pending.pop()!, () =>
          this.bestOf(node.edges.flatMap((edge) => this.expand(edge.tails))),
        );
    }
    return this.expand(tails);
  }

  private expand(tails: Tails): Tails[] {
    return startsPacked(tails)
      ? this.ways.get(tails[0])!.map((first) => [...first, ...tails.slice(1)])
      : [tails];
  }

  private bestOf(ways: Tails[]): Tails[] {
    const scored = ways.map((tails) => ({ tails, score: tails.reduce((sum, { best }) => sum + best, 0) }));
    return scored
      .sort((a, b) => b.score - a.score)
      .slice(0, this.most)
      .map(({ tails }) => tails);
  }
}
