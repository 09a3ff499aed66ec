import { sharedIfLarge } from '../../base/growable';

/** In place of a source position: the target word is linked to none. */
export const unlinked = -1;

const slotsPerToken = 4;
/** Enough for `limits.sentenceWords` positions and `unlinked`. */
const positionBits = 10;
const positionMask = 2 ** positionBits - 1;
/** Probabilities are summed as whole multiples of 1/256, which leaves room for 8,000 samples. */
const unitsPerSample = 256;

/**
 * For each target token, the probabilities of its links, summed over samples. A full table would grow with the square
 * of a sentence's length, so only the four heaviest links are kept. Each is one number: its sum, then its position.
 */
export class Marginals {
  constructor(readonly slots: Int32Array) {}

  static empty(tokens: number): Marginals {
    return new Marginals(sharedIfLarge(Int32Array, slotsPerToken * tokens));
  }

  add(token: number, position: number, probability: number): void {
    this.addUnits(token, position + 1, (probability * unitsPerSample + 0.5) | 0);
  }

  addAll({ slots }: Marginals): void {
    for (let at = 0; at < slots.length; at++)
      if (slots[at] !== 0)
        this.addUnits(Math.floor(at / slotsPerToken), slots[at] & positionMask, slots[at] >> positionBits);
  }

  /** The sum for one link, in samples. */
  get(token: number, position: number): number {
    for (let at = slotsPerToken * token; at < slotsPerToken * (token + 1); at++)
      if ((this.slots[at] & positionMask) === position + 1)
        return (this.slots[at] >> positionBits) / unitsPerSample;
    return 0;
  }

  /** Visits the source positions that are kept for a token. */
  forEachPosition(token: number, visit: (position: number) => void): void {
    for (let at = slotsPerToken * token; at < slotsPerToken * (token + 1); at++) {
      const position = (this.slots[at] & positionMask) - 1;
      if (position !== unlinked) visit(position);
    }
  }

  private addUnits(token: number, key: number, units: number): void {
    const { slots } = this;
    const first = slotsPerToken * token;
    let lightest = first;
    for (let at = first; at < first + slotsPerToken; at++) {
      if ((slots[at] & positionMask) === key) {
        slots[at] += units << positionBits;
        return;
      }
      if (slots[at] < slots[lightest]) lightest = at;
    }
    slots[lightest] = Math.max(slots[lightest], (units << positionBits) | key);
  }
}
