// Numbers as bytes, with no loss. Each starts with a tag byte, which is the number itself if that is small and whole.
// Any other tag says what follows it.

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
export const mostBytesOfANumber = 9;
const double = new Float64Array(1);
const bytesOfDouble = new Uint8Array(double.buffer);

/** Returns the position after it. */
export function writeNumber(bytes: Uint8Array, at: number, value: number): number {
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

export function writeWhole(bytes: Uint8Array, at: number, value: number): number {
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

export function numberAt(bytes: Uint8Array, at: number): number {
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

/** The position after the number at `at`. */
export const after = (bytes: Uint8Array, at: number) => at + sizesByTag[bytes[at]];
