import { eastAsianWidth } from 'get-east-asian-width';

/** Text is compared in NFC. Below U+0300 every string already is. */
export function nfc(text: string): string {
  return /[\u0300-\uffff]/.test(text) ? text.normalize('NFC') : text;
}

/** White space at which tools written in C do not split words, and those in Python do: U+00A0, U+3000 and so on. */
export const unicodeSpace = /[^\S\t-\r ]/;

/** Whether a token that holds a `unicodeSpace` is one word. */
export type KeepsWhole = (token: string) => boolean;

export function splitWords(text: string): string[] {
  return nfc(text).match(/\S+/g) ?? [];
}

/** Splits only at ASCII white space, as tools written in C do. */
export function splitTokens(text: string): string[] {
  return nfc(text).match(/[^\t-\r ]+/g) ?? [];
}

/** As `splitWords`, except within the tokens that `keepsWhole` accepts. */
export function splitWordsKeeping(text: string, keepsWhole: KeepsWhole | undefined): string[] {
  if (!keepsWhole || !unicodeSpace.test(text)) return splitWords(text);
  return splitTokens(text).flatMap((token) =>
    unicodeSpace.test(token) && !keepsWhole(token) ? splitWords(token) : token,
  );
}

/** Such as `U+00A0`. */
export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

const decimal = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** NaN for anything but a plain decimal number: `Number` would also take '', '0x1F' and 'Infinity'. */
export function parseDecimal(text: string): number {
  return decimal.test(text) ? Number(text) : NaN;
}

/** How many cells of a monospaced font the text fills. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Default_Ignorable_Code_Point}]/gu, '')) {
    width += eastAsianWidth(character.codePointAt(0)!);
  }
  return width;
}
