import { kindOfState, leftOfState, leftState, Opaque, Unrevealed, type Joiner } from '../../lm/joiner';
import type { ContextEstimator } from './hypothesis-group';

// Chosen on development data, as are those of beam-search.ts.
const mostNeighbours = 20;
/** In log10: what a boundary that reveals no word yet is expected to lose against the best-fitting one. */
const unrevealedPenalty = 0.5;
/** In log10: a neighbour that would have to gain more than this to fit best is not tried. */
const maxLog10Gain = 2;

// A boundary's fit is the best, over a side's neighbours, of the neighbour's score plus the language model's gain from
// joining the two. All sides share this cache of fits. An entry is two integers, the side's number and the boundary,
// and then the fit as a double.
const cacheBits = 13;
const cacheKeys = new Int32Array(4 << cacheBits);
const cachedFits = new Float64Array(cacheKeys.buffer);
let sidesMade = 0;

/**
 * The likely neighbours on one side of a node's output. One before the node is a right state of the model, and one
 * after it is a `LeftState`. They are collected by `offer`, and can be read after `settle`.
 */
export class Side {
  private readonly number = (sidesMade = (sidesMade + 1) | 0);
  private offers: Map<number, number> | undefined;
  /** Best first. */
  readonly neighbours: number[] = [];
  /** For each neighbour, the score of the best derivation with it, relative to the best neighbour's. */
  readonly scores: number[] = [];
  /** The score assumed for any neighbour that is not listed. */
  others = -Infinity;
  private lastSource: object | undefined;
  private lastLoss = Infinity;

  offer(neighbour: number, score: number): void {
    const offers = (this.offers ??= new Map());
    if (score > (offers.get(neighbour) ?? -Infinity)) offers.set(neighbour, score);
  }

  /** False if the source's neighbours have just been offered at no greater loss, as they mostly have. */
  wants(source: object, loss: number): boolean {
    if (source === this.lastSource && loss >= this.lastLoss) return false;
    this.lastSource = source;
    this.lastLoss = loss;
    return true;
  }

  /** Sorts the offers and keeps the best. Unlisted neighbours are taken to be at most `margin` worse than the best. */
  settle(margin: number): void {
    const { neighbours, scores } = this;
    this.offers?.forEach((score, neighbour) => {
      let at = Math.min(scores.length, mostNeighbours + 1);
      for (; at > 0 && scores[at - 1] < score; at--) {
        scores[at] = scores[at - 1];
        neighbours[at] = neighbours[at - 1];
      }
      scores[at] = score;
      neighbours[at] = neighbour;
    });
    this.offers = undefined;
    for (let at = scores.length - 1; at >= 0; at--) scores[at] -= scores[0];
    this.others = scores.length === 0 ? 0 : Math.max(scores.at(mostNeighbours) ?? -Infinity, -margin);
    if (scores.length > mostNeighbours) scores.length = neighbours.length = mostNeighbours;
  }

  /** The place of the boundary's fit in `cachedFits`; its complement if the fit has yet to be put there. */
  placeOf(boundary: number): number {
    const at =
      (Math.imul(Math.imul(this.number, 0x85ebca6b) + boundary, 0x9e3779b1) >>> (32 - cacheBits)) << 2;
    if (cacheKeys[at] === this.number && cacheKeys[at + 1] === boundary) return (at >> 1) + 1;
    cacheKeys[at] = this.number;
    cacheKeys[at + 1] = boundary;
    return ~((at >> 1) + 1);
  }
}

/** The likely neighbours of a node's output, which give its hypotheses their context estimates. */
export class Neighbours implements ContextEstimator {
  readonly before = new Side();
  readonly after = new Side();
  /** How far the best derivation through the node falls short of the best of all. */
  loss = Infinity;
  private readonly maxGain: number;

  constructor(
    private readonly joiner: Joiner,
    private readonly weight: number,
  ) {
    this.maxGain = maxLog10Gain * Math.abs(weight);
  }

  /** What joining such a phrase to its best-fitting neighbours would add to its score. */
  estimate(left: number, right: number, kind: number): number {
    const revealedKind = kind === Opaque ? Opaque : Unrevealed;
    let place = this.before.placeOf(leftState(left, revealedKind));
    if (place < 0) this.fitBefore((place = ~place), left, revealedKind);
    const fitBefore = cachedFits[place];
    place = this.after.placeOf(right);
    if (place < 0) this.fitAfter((place = ~place), right);
    return fitBefore + cachedFits[place];
  }

  private fitBefore(place: number, left: number, kind: number): void {
    const { joiner, weight } = this;
    const { neighbours, scores } = this.before;
    let best = this.before.others;
    for (let at = 0; at < neighbours.length && scores[at] + this.maxGain > best; at++) {
      const fit = scores[at] + weight * joiner.gain(neighbours[at], left, kind);
      if (fit > best) best = fit;
    }
    cachedFits[place] = left === 0 && kind !== Opaque ? best - unrevealedPenalty * weight : best;
  }

  private fitAfter(place: number, right: number): void {
    const { joiner, weight } = this;
    const { neighbours, scores } = this.after;
    let best = this.after.others;
    for (let at = 0; at < neighbours.length && scores[at] + this.maxGain > best; at++) {
      const fit =
        scores[at] + weight * joiner.gain(right, leftOfState(neighbours[at]), kindOfState(neighbours[at]));
      if (fit > best) best = fit;
    }
    cachedFits[place] = right === 0 ? best - unrevealedPenalty * weight : best;
  }
}
