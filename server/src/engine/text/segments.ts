import { unspacedScript } from './languages';
import type { Token } from './sentences';
import { address, numberWithSeparator } from './spelling';

/** A stretch of text that no word of a grammar may begin or end inside. */
export interface Segment {
  text: string;
  followsSpace: boolean;
  /** The place of its token in the sentence. */
  token: number;
}

const letterOrDigit = String.raw`(?:(?!${unspacedScript.source})[\p{L}\p{N}\p{M}\u200c\u200d])`;
const segment = new RegExp(String.raw`${letterOrDigit}+|[^]\p{M}*`, 'gu');
/** Where the Penn Treebank cuts between letters: `ca n't`, `can not`, `gon na`. */
const betweenLetters = /(?<=\p{L})(?=n['’]t$)|(?<=^can)(?=not$)|(?<=^(?:gon|wan))(?=na$)|(?<=^got)(?=ta$)/iu;

/** Cuts a word at its punctuation, and between the characters of a script without spaces. */
export function segmentsOfWord(word: string): string[] {
  return word.split(betweenLetters).flatMap((part) => part.match(segment) ?? []);
}

/** Addresses and emoji stay whole. So do numbers, unless `cutsNumbers` is set. */
export function segmentsOf(tokens: readonly Token[], cutsNumbers: boolean): Segment[] {
  return tokens.flatMap(({ text, followsSpace }, token) => {
    const staysWhole =
      address.test(text) ||
      (!cutsNumbers && numberWithSeparator.test(text)) ||
      /^[\p{Extended_Pictographic}\p{RI}]/u.test(text);
    const parts = staysWhole ? [text] : segmentsOfWord(text);
    return parts.map((part, at) => ({ text: part, followsSpace: followsSpace && at === 0, token }));
  });
}
