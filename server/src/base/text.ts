import { eastAsianWidth } from 'get-east-asian-width';

/** Text is compared in NFC. Below U+0300 every string already is. */
export function nfc(text: string): string {
  return /[\u0300-\uffff]/.test(text) ? text.normalize('NFC') : text;
}

export function splitWords(text: string): string[] {
  return nfc(text).match(/\S+/g) ?? [];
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
