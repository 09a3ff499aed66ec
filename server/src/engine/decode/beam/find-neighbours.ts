import type { Edge, ForestNode } from '../forest';
import type { Group } from './group';
import { Neighbours, type Side } from './neighbours';
import type { Planned } from './plan';
import { noPart, Part, type Templates } from './templates';

// Chosen on development data, as are those of beam-search.ts.
const mostSteps = 15;
const hypothesesOfANeighbour = 3;
/** In log10: how much worse than the best a derivation may be and still count. */
const reach = 4.5;

/** Works out each node's neighbours from the top down, given some hypotheses for each from a first, narrow search. */
export class NeighbourFinder {
  private readonly all = new Map<ForestNode, Neighbours>();
  private readonly span: number;

  constructor(
    private readonly plan: Map<ForestNode, Planned>,
    private readonly drafts: Map<ForestNode, Group[]>,
    private readonly templates: Templates,
  ) {
    this.span = reach * Math.abs(templates.weight);
  }

  find(topDown: readonly ForestNode[][], wholes: readonly ForestNode[]): Map<ForestNode, Neighbours> {
    const { joiner, sentenceEnd } = this.templates;
    const bestWhole = Math.max(...wholes.map((whole) => this.bestOf(whole)));
    joiner.beginSentence();
    for (const whole of wholes) {
      const own = this.of(whole);
      own.loss = bestWhole - this.bestOf(whole);
      own.before.offer(joiner.right, -own.loss);
      own.after.offer(4 * sentenceEnd.left + sentenceEnd.kind, -own.loss);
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
      this.all.set(node, (neighbours = new Neighbours(this.templates.joiner, this.templates.weight)));
    return neighbours;
  }

  private bestOf(node: ForestNode): number {
    return this.drafts.get(node)?.[0]?.score ?? -Infinity;
  }

  private visit(node: ForestNode): void {
    const own = this.of(node);
    own.before.settle(this.span);
    own.after.settle(this.span);
    if (own.loss === Infinity) return;
    const { edges } = this.plan.get(node)!;
    const insides: number[] = [];
    let top = -Infinity;
    for (const { bundle, tails } of edges) {
      let inside = 0;
      for (const tail of tails) inside += this.bestOf(tail);
      insides.push(inside);
      top = Math.max(top, bundle.best + inside);
    }
    for (let at = 0; at < edges.length; at++) {
      if (edges[at].tails.length > 0 && insides[at] > -Infinity)
        this.passDown(node, own, edges[at], own.loss + top - insides[at]);
    }
  }

  /** A step of the edge loses `par` less its own score. */
  private passDown(node: ForestNode, own: Neighbours, { bundle, tails }: Edge, par: number): void {
    const { span, templates } = this;
    const theirs = tails.map((tail) => this.of(tail));
    for (let rank = 0; rank < Math.min(mostSteps, bundle.size); rank++) {
      const loss = par - bundle.scoreAt(rank);
      let mostLoss = -Infinity;
      for (const their of theirs) mostLoss = Math.max(mostLoss, their.loss);
      if (loss > mostLoss + span) break;
      const template = templates.of(bundle, rank);
      const parts = templates.parts.values;
      for (let at = template; parts[at] !== noPart; at += Part.Size) {
        if (parts[at] >= 0) continue;
        const their = theirs[~parts[at]];
        const isSettled =
          node.cycle !== undefined && tails[~parts[at]].cycle === node.cycle && their.loss < Infinity;
        if (isSettled || loss > their.loss + span) continue;
        their.loss = Math.min(their.loss, loss);
        this.offerPart(their.before, own.before, at - Part.Size, tails, loss, true);
        this.offerPart(their.after, own.after, at + Part.Size, tails, loss, false);
      }
    }
  }

  /** Offers what stands at a place in a template. Past its end, that is what stands `outside` the step's own node. */
  private offerPart(
    side: Side,
    outside: Side,
    at: number,
    tails: Edge['tails'],
    loss: number,
    isBefore: boolean,
  ): void {
    const parts = this.templates.parts.values;
    const head = parts[at];
    if (head >= 0) {
      side.offer(isBefore ? parts[at + Part.Right] : head, -loss);
    } else if (head === noPart) {
      if (!side.wants(outside, loss)) return;
      const { neighbours, scores } = outside;
      for (let place = 0; place < neighbours.length; place++)
        side.offer(neighbours[place], scores[place] - loss);
    } else if (side.wants(tails[~head], loss)) {
      const drafts = this.drafts.get(tails[~head])!;
      for (let place = 0; place < Math.min(hypothesesOfANeighbour, drafts.length); place++) {
        const { left, right, kind, score } = drafts[place];
        side.offer(isBefore ? right : 4 * left + kind, score - drafts[0].score - loss);
      }
    }
  }
}
