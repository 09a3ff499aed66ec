import { FloatList, IntList, type ByteList } from '../../base/growable';
import { after, mostBytesOfANumber, numberAt, writeNumber, writeWhole } from './packed-numbers';
import type { TableData } from './table-data';

// What a rule has besides its sides is packed into bytes, at a third of the size of plain arrays and with no loss:
//
//   count, source count, target count, how many features, each one's name and value, each link's two ends
//
// Each is a number as packed-numbers.ts writes it.

type Packed = Pick<TableData, 'details' | 'detailStarts'>;

export function countOf({ details, detailStarts }: Packed, rule: number): number {
  const count = numberAt(details, detailStarts[rule]);
  return Number.isNaN(count) ? 1 : count;
}

/** The sum of a rule's features, each times the weight at its name's symbol. */
export function weighFeatures(
  { details, detailStarts }: Packed,
  rule: number,
  weights: Float64Array,
): number {
  let at = after(details, after(details, after(details, detailStarts[rule])));
  let sum = 0;
  for (let left = numberAt(details, at) | 0; left > 0; left--) {
    const name = numberAt(details, (at = after(details, at))) | 0;
    sum += weights[name] * numberAt(details, (at = after(details, at)));
  }
  return sum;
}

/** One rule's counts, features and links, on their way into a table or out of it. It is filled again for each rule. */
export class RuleDetails {
  /** The rule's count; then how often the extractor saw its source, and its target, or NaN. */
  readonly counts = Float64Array.of(1, NaN, NaN);
  /** See `Rule.lacksCount`. It is stored as a count of NaN. */
  lacksCount = false;
  readonly featureNames = new IntList();
  readonly featureValues = new FloatList();
  /** Two per link: its source position and its target position. */
  readonly links = new IntList();

  clear(): void {
    this.counts[0] = 1;
    this.lacksCount = false;
    this.counts[1] = this.counts[2] = NaN;
    this.featureNames.length = this.featureValues.length = this.links.length = 0;
  }

  addFeature(name: number, value: number): void {
    this.featureNames.push(name);
    this.featureValues.push(value);
  }

  addLink(source: number, target: number): void {
    this.links.push(source);
    this.links.push(target);
  }

  /** -1 if the rule lacks the feature. */
  placeOf(name: number): number {
    const { values, length } = this.featureNames;
    for (let place = 0; place < length; place++) if (values[place] === name) return place;
    return -1;
  }

  writeTo(list: ByteList): void {
    const { counts, featureNames, featureValues, links } = this;
    list.reserve(mostBytesOfANumber * (counts.length + 1 + 2 * featureNames.length + links.length));
    const bytes = list.values;
    let at = list.length;
    at = writeNumber(bytes, at, this.lacksCount ? NaN : counts[0]);
    for (let place = 1; place < counts.length; place++) at = writeNumber(bytes, at, counts[place]);
    at = writeWhole(bytes, at, featureNames.length);
    for (let place = 0; place < featureNames.length; place++)
      at = writeNumber(bytes, writeWhole(bytes, at, featureNames.values[place]), featureValues.values[place]);
    for (let place = 0; place < links.length; place++) at = writeWhole(bytes, at, links.values[place]);
    list.length = at;
  }

  read({ details, detailStarts }: Packed, rule: number): this {
    const { counts, featureNames, featureValues, links } = this;
    featureNames.length = featureValues.length = links.length = 0;
    let at = detailStarts[rule];
    for (let place = 0; place < counts.length; place++, at = after(details, at))
      counts[place] = numberAt(details, at);
    this.lacksCount = Number.isNaN(counts[0]);
    if (this.lacksCount) counts[0] = 1;
    for (let left = numberAt(details, at) | 0; left > 0; left--) {
      featureNames.push(numberAt(details, (at = after(details, at))));
      featureValues.push(numberAt(details, (at = after(details, at))));
    }
    while ((at = after(details, at)) < detailStarts[rule + 1]) links.push(numberAt(details, at));
    return this;
  }
}

/** Visits every rule's details, in one `RuleDetails`. */
export function forEachDetails(table: Packed, visit: (details: RuleDetails, rule: number) => void): void {
  const details = new RuleDetails();
  for (let rule = 0; rule + 1 < table.detailStarts.length; rule++) visit(details.read(table, rule), rule);
}

/** By symbol, how many rules have a feature of that name. */
export function featureUses(table: TableData): Int32Array {
  const uses = new Int32Array(table.symbols.length);
  forEachDetails(table, ({ featureNames }) => {
    for (let place = 0; place < featureNames.length; place++) uses[featureNames.values[place]]++;
  });
  return uses;
}
