import { Opaque, Unrevealed, type Joiner } from '../../lm/joiner';
import type { Outlook } from './group';

// Chosen on development data, as are those of beam-search.ts.
const mostNeighbours = 20;
/** In log10: what a boundary that shows no word yet is expected to lose against the best-fitting one. */
const caution = 0.5;
/** In log10: a neighbour that would have to gain more than this to fit best is not tried. */
const likelyGain = 2;

// How well boundaries fit, as far as that has been worked out. An entry is: a side's number, the boundary, its fit.
const knownBits = 13;
const known = new Int32Array(4 << knownBits);
const knownFits = new Float64Array(known.buffer);
let sidesMade = 0;

/**
 * What may stand on one side of a node's words, each with how far the best derivation with it falls short. Before the
 * node that is a state of the model, and after it `4 * left + kind`.
 */
export class Side {
  private readonly number = (sidesMade = (sidesMade + 1) | 0);
  private offers: Map<number, number> | undefined;
  /** Best first. */
  readonly neighbours: number[] = [];
  readonly scores: number[] = [];
  /** Stands for all neighbours that are not listed. */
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

  settle(span: number): void {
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
    this.others = scores.length === 0 ? 0 : Math.max(scores.at(mostNeighbours) ?? -Infinity, -span);
    if (scores.length > mostNeighbours) scores.length = neighbours.length = mostNeighbours;
  }

  /** The place of the boundary's fit in `knownFits`; its complement if the fit has yet to be put there. */
  placeOf(boundary: number): number {
    const at =
      (Math.imul(Math.imul(this.number, 0x85ebca6b) + boundary, 0x9e3779b1) >>> (32 - knownBits)) << 2;
    if (known[at] === this.number && known[at + 1] === boundary) return (at >> 1) + 1;
    known[at] = this.number;
    known[at + 1] = boundary;
    return ~((at >> 1) + 1);
  }
}

/** The likely neighbours of a node's output, and so a guess at how its boundary words will fare. */
export class Neighbours implements Outlook {
  readonly before = new Side();
  readonly after = new Side();
  /** How far the best derivation through the node falls short of the best of all. */
  loss = Infinity;
  private readonly mostGain: number;

  constructor(
    private readonly joiner: Joiner,
    private readonly weight: number,
  ) {
    this.mostGain = likelyGain * Math.abs(weight);
  }

  /** What joining such a phrase to its best-fitting neighbours would add to its score. */
  prospect(left: number, right: number, kind: number): number {
    const shownKind = kind === Opaque ? Opaque : Unrevealed;
    let place = this.before.placeOf(4 * left + shownKind);
    if (place < 0) this.fitBefore((place = ~place), left, shownKind);
    const fitBefore = knownFits[place];
    place = this.after.placeOf(right);
    if (place < 0) this.fitAfter((place = ~place), right);
    return fitBefore + knownFits[place];
  }

  private fitBefore(place: number, left: number, kind: number): void {
    const { joiner, weight } = this;
    const { neighbours, scores } = this.before;
    let best = this.before.others;
    for (let at = 0; at < neighbours.length && scores[at] + this.mostGain > best; at++) {
      const fit = scores[at] + weight * joiner.gain(neighbours[at], left, kind);
      if (fit > best) best = fit;
    }
    knownFits[place] = left === 0 && kind !== Opaque ? best - caution * weight : best;
  }

  private fitAfter(place: number, right: number): void {
    const { joiner, weight } = this;
    const { neighbours, scores } = this.after;
    let best = this.after.others;
    for (let at = 0; at < neighbours.length && scores[at] + this.mostGain > best; at++) {
      const fit = scores[at] + weight * joiner.gain(right, neighbours[at] >> 2, neighbours[at] & 3);
      if (fit > best) best = fit;
    }
    knownFits[place] = right === 0 ? best - caution * weight : best;
  }
}
