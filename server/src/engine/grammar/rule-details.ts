import { FloatList, IntList, type ByteList } from '../../base/growable';
import type { TableData } from './table-data';

// What a rule has besides its sides is packed into bytes, at a third of the size of plain arrays and with no loss:
//
//   count, source count, target count, how many features, each one's name and value, each link's two ends
//
// Each is a number: a tag byte, which is the number itself if that is small and whole, and then what the tag calls for.

const enum Tag {
  Unknown = 243,
  Short,
  Double,
  /** This tag and those above stand before 32 bits, to be divided by 1, 10, 100 and so on. */
  Decimal,
}

const powersOfTen = Float64Array.from({ length: 256 - Tag.Decimal }, (_, exponent) =>
  Number(`1e${exponent}`),
);
const mostBytesOfANumber = 9;
const double = new Float64Array(1);
const bytesOfDouble = new Uint8Array(double.buffer);

/** Returns the position after it. */
function writeNumber(bytes: Uint8Array, at: number, value: number): number {
  const isNegativeZero = value === 0 && 1 / value < 0;
  if ((value & 0xffff) === value && !isNegativeZero) return writeWhole(bytes, at, value);
  if (Number.isNaN(value)) {
    bytes[at] = Tag.Unknown;
    return at + 1;
  }
  let exponent = powersOfTen.length - 1;
  while (exponent > 0 && Math.abs(value) * powersOfTen[exponent] >= 2 ** 31 - 1) exponent--;
  const digits = (value * powersOfTen[exponent] + (value < 0 ? -0.5 : 0.5)) | 0;
  if (digits / powersOfTen[exponent] === value && !isNegativeZero) {
    bytes[at] = Tag.Decimal + exponent;
    bytes[at + 1] = digits;
    bytes[at + 2] = digits >> 8;
    bytes[at + 3] = digits >> 16;
    bytes[at + 4] = digits >> 24;
    return at + 5;
  }
  bytes[at++] = Tag.Double;
  double[0] = value;
  for (let place = 0; place < 8; place++) bytes[at++] = bytesOfDouble[place];
  return at;
}

function writeWhole(bytes: Uint8Array, at: number, value: number): number {
  if (value < Tag.Unknown) {
    bytes[at] = value;
    return at + 1;
  }
  if (value > 0xffff) return writeNumber(bytes, at, value);
  bytes[at] = Tag.Short;
  bytes[at + 1] = value;
  bytes[at + 2] = value >> 8;
  return at + 3;
}

function numberAt(bytes: Uint8Array, at: number): number {
  const tag = bytes[at];
  if (tag < Tag.Unknown) return tag;
  if (tag >= Tag.Decimal) {
    const digits = bytes[at + 1] | (bytes[at + 2] << 8) | (bytes[at + 3] << 16) | (bytes[at + 4] << 24);
    return digits / powersOfTen[tag - Tag.Decimal];
  }
  if (tag === Tag.Short) return bytes[at + 1] | (bytes[at + 2] << 8);
  if (tag === Tag.Unknown) return NaN;
  for (let place = 0; place < 8; place++) bytesOfDouble[place] = bytes[at + 1 + place];
  return double[0];
}

const sizesByTag = new Uint8Array(256).fill(1).fill(5, Tag.Decimal);
sizesByTag[Tag.Short] = 3;
sizesByTag[Tag.Double] = mostBytesOfANumber;

const after = (bytes: Uint8Array, at: number) => at + sizesByTag[bytes[at]];

type Packed = Pick<TableData, 'details' | 'detailStarts'>;

export function countOf({ details, detailStarts }: Packed, rule: number): number {
  const at = detailStarts[rule];
  return details[at] === Tag.Unknown ? 1 : numberAt(details, at);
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
