import { leftState } from '../../lm/joiner';
import type { Edge, ForestNode } from '../forest';
import type { HypothesisGroup } from './hypothesis-group';
import { Neighbours, type Side } from './neighbours';
import type { Planned } from './plan';
import type { CompiledTargets } from './compiled-targets';

// Chosen on development data, as are those of beam-search.ts.
const stepsPerEdge = 15;
const hypothesesPerNeighbour = 3;
/** In log10: how much worse than the best a derivation may be and still count. */
const log10Margin = 4.5;

/**
 * Works out each node's loss and likely neighbours from the top down, given the hypotheses of the first pass. It is a
 * pruned Viterbi outside pass that keeps a score for each neighbouring state of the language model.
 */
export class NeighbourFinder {
  private readonly all = new Map<ForestNode, Neighbours>();
  private readonly margin: number;

  constructor(
    private readonly plan: Map<ForestNode, Planned>,
    private readonly firstPass: Map<ForestNode, HypothesisGroup[]>,
    private readonly targets: CompiledTargets,
  ) {
    this.margin = log10Margin * Math.abs(targets.weight);
  }

  find(topDown: readonly ForestNode[][], wholes: readonly ForestNode[]): Map<ForestNode, Neighbours> {
    const { joiner, sentenceEnd } = this.targets;
    const bestWhole = Math.max(...wholes.map((whole) => this.bestOf(whole)));
    joiner.beginSentence();
    for (const whole of wholes) {
      const own = this.of(whole);
      own.loss = bestWhole - this.bestOf(whole);
      own.before.offer(joiner.right, -own.loss);
      own.after.offer(leftState(sentenceEnd.left, sentenceEnd.kind), -own.loss);
    }
    // The nodes of a unary cycle pass losses to each other, so the one with the least so far goes next (Dijkstra).
    for (const component of topDown) {
      for (const waiting = [...component]; waiting.length > 0; this.visit(waiting.pop()!))
        waiting.sort((a, b) => this.of(b).loss - this.of(a).loss || 0);
    }
    return this.all;
  }

  private of(node: ForestNode): Neighbours {
    let neighbours = this.all.get(node);
    if (!neighbours)
      this.all.set(node, (neighbours = new Neighbours(this.targets.joiner, this.targets.weight)));
    return neighbours;
  }

  private bestOf(node: ForestNode): number {
    return this.firstPass.get(node)?.[0]?.score ?? -Infinity;
  }

  private visit(node: ForestNode): void {
    const own = this.of(node);
    own.before.settle(this.margin);
    own.after.settle(this.margin);
    if (own.loss === Infinity) return;
    const { edges } = this.plan.get(node)!;
    const insides: number[] = [];
    let top = -Infinity;
    for (const { bundle, tails, runScore } of edges) {
      let inside = runScore;
      for (const tail of tails) inside += this.bestOf(tail);
      insides.push(inside);
      top = Math.max(top, bundle.best + inside);
    }
    for (let at = 0; at < edges.length; at++) {
      if (edges[at].tails.length > 0 && insides[at] > -Infinity)
        this.passDown(node, own, edges[at], own.loss + top - insides[at]);
    }
  }

  /** Offers neighbours to an edge's tails. A step's loss is `baseLoss` less its own score. */
  private passDown(node: ForestNode, own: Neighbours, { bundle, tails }: Edge, baseLoss: number): void {
    const { margin, targets } = this;
    const theirs = tails.map((tail) => this.of(tail));
    for (let rank = 0; rank < Math.min(stepsPerEdge, bundle.size); rank++) {
      const loss = baseLoss - bundle.scoreAt(rank);
      let mostLoss = -Infinity;
      for (const their of theirs) mostLoss = Math.max(mostLoss, their.loss);
      if (loss > mostLoss + margin) break;
      for (let at = targets.firstPart(bundle, rank); !targets.isOutside(at); at = targets.nextPart(at)) {
        if (targets.isWords(at)) continue;
        const variable = targets.variableAt(at);
        const their = theirs[variable];
        const isSettled =
          node.cycle !== undefined && tails[variable].cycle === node.cycle && their.loss < Infinity;
        if (isSettled || loss > their.loss + margin) continue;
        their.loss = Math.min(their.loss, loss);
        this.offerPart(their.before, own.before, targets.previousPart(at), tails, loss, true);
        this.offerPart(their.after, own.after, targets.nextPart(at), tails, loss, false);
      }
    }
  }

  /** Offers a part of a target as a neighbour. Beyond the target's ends stand the neighbours `outside` the step's node. */
  private offerPart(
    side: Side,
    outside: Side,
    at: number,
    tails: Edge['tails'],
    loss: number,
    isBefore: boolean,
  ): void {
    const { targets } = this;
    if (targets.isWords(at)) {
      side.offer(isBefore ? targets.rightStateAt(at) : targets.leftStateAt(at), -loss);
    } else if (targets.isOutside(at)) {
      if (!side.wants(outside, loss)) return;
      const { neighbours, scores } = outside;
      for (let place = 0; place < neighbours.length; place++)
        side.offer(neighbours[place], scores[place] - loss);
    } else if (side.wants(tails[targets.variableAt(at)], loss)) {
      const firstPass = this.firstPass.get(tails[targets.variableAt(at)])!;
      for (let place = 0; place < Math.min(hypothesesPerNeighbour, firstPass.length); place++) {
        const { left, right, kind, score } = firstPass[place];
        side.offer(isBefore ? right : leftState(left, kind), score - firstPass[0].score - loss);
      }
    }
  }
}
