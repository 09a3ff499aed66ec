import { featureBits } from '../grammar/synthesis-data';
import { hashOf, type Symbols } from './symbols';

const templates = new Map<number, string[]>();

/** A template's number comes from its name, so a stored model holds for as long as the names do. */
export function template(name: string): number {
  templates.set(hashOf(name), name.split(' '));
  return hashOf(name);
}

export interface NamedFeature {
  name: string;
  slot: number;
}

/** The features of one step, as indexes into the table of weights. */
export class FeatureList {
  slots = new Int32Array(256);
  length = 0;
  /** While it is set, features are also listed here by name. */
  named: NamedFeature[] | undefined = undefined;

  constructor(private readonly symbols: Symbols) {}

  add(template: number, a = 0, b = 0, c = 0, d = 0, e = 0): void {
    const hash =
      (template +
        Math.imul(a, 0x9e3779b1 | 0) +
        Math.imul(b, 0x85ebca6b | 0) +
        Math.imul(c, 0xc2b2ae35 | 0) +
        Math.imul(d, 0x27d4eb2f) +
        Math.imul(e, 0x165667b1)) >>>
      (32 - featureBits);
    this.slots[this.length++] = hash;
    if (this.named !== undefined) this.name(template, hash, a, b, c, d, e);
  }

  reserve(room: number): void {
    if (this.slots.length < room) this.slots = new Int32Array(room);
  }

  private name(template: number, slot: number, ...values: number[]): void {
    const parts = templates.get(template)!;
    const name = parts.map((part, at) =>
      values[at] === 0 ? part : `${part}=${this.symbols.textOf(values[at])}`,
    );
    this.named!.push({ slot, name: name.join(' · ') });
  }

  /** The sum of the listed features' weights. This empties the list. */
  weigh(weights: Float32Array): number {
    const { slots, length } = this;
    let total = 0;
    for (let at = 0; at < length; at++) total += weights[slots[at]];
    this.length = 0;
    return total;
  }
}
