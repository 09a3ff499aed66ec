import { parseDecimal } from '../../base/text';

// Tools for the readers' fast paths, which work on bytes and make no strings.

/** An enum, so that each use is compiled to a literal. */
export const enum Byte {
  Newline = 10,
  Space = 32,
  Quote = 34,
  OpenParen = 40,
  CloseParen = 41,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Colon = 58,
  Equals = 61,
  At = 64,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  LetterX = 120,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
}

const powersOfTen = Float64Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

/** Where the field that starts at `start` ends: at the next space or control character. */
export function fieldEnd(bytes: Buffer, start: number): number {
  while (bytes[start] > Byte.Space) start++;
  return start;
}

/** The whole number in these bytes, or -1 unless they are one to four digits. */
export function smallInteger(bytes: Buffer, start: number, end: number): number {
  if (end <= start || end - start > 4) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - Byte.Zero;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Where `scanDecimal` leaves its value. Returning a number that is not whole would allocate. */
export const scanned = new Float64Array(1);

/** Reads the field at `start` into `scanned`, as `decimalIn` would, and returns its end. */
export function scanDecimal(bytes: Buffer, start: number): number {
  const end = scanPlainDecimal(bytes, start);
  if (bytes[end] <= Byte.Space && end > start) return end;
  const realEnd = fieldEnd(bytes, start);
  scanned[0] = parseDecimal(bytes.toString('latin1', start, realEnd));
  return realEnd;
}

/** As `parseDecimal`. */
export function decimalIn(bytes: Buffer, start: number, end: number): number {
  const isPlain = end > start && scanPlainDecimal(bytes, start) === end;
  return isPlain ? scanned[0] : parseDecimal(bytes.toString('latin1', start, end));
}

/**
 * Returns the end of the number, or `start` if there is none. Up to 15 digits and their power of ten are exact, so one
 * division rounds correctly.
 */
function scanPlainDecimal(bytes: Buffer, start: number): number {
  const isNegative = bytes[start] === Byte.Minus;
  const first = isNegative ? start + 1 : start;
  let mantissa = 0;
  let point = -1;
  let at = first;
  for (; ; at++) {
    const digit = bytes[at] - Byte.Zero;
    if (digit >= 0 && digit <= 9) mantissa = mantissa * 10 + digit;
    else if (digit === Byte.Point - Byte.Zero && point < 0) point = at;
    else break;
  }
  const digits = at - first - (point < 0 ? 0 : 1);
  if (digits === 0 || digits > 15) return start;
  const value = point < 0 ? mantissa : mantissa / powersOfTen[at - point - 1];
  scanned[0] = isNegative ? -value : value;
  return at;
}
