import { baseLanguage } from '../../engine/text/languages';

// The tokenisers that published BLEU scores are made with. They must cut exactly as sacreBLEU's do, oddities included,
// so they are not those of engine/text.

export const tokeniserNames = ['13a', 'zh', 'char', 'none'] as const;
export type TokeniserName = (typeof tokeniserNames)[number];

/** How text is cut into the words that a score compares. */
export interface Tokenisation {
  tokenize: TokeniserName;
  lowercase: boolean;
}

/** White space is Python's, which has U+001C to U+001F and U+0085, and lacks U+FEFF. */
const word = /[^\p{White_Space}\x1c-\x1f]+/gu; // eslint-disable-line no-control-regex

export function splitAtSpaces(text: string): string[] {
  return text.match(word) ?? [];
}

/** Its characters, without white space. */
export function splitCharacters(text: string): string[] {
  return [...splitAtSpaces(text).join('')];
}

/** ASCII punctuation, but for the apostrophe, the hyphen, the full stop and the comma. */
const alwaysSplit = /[!"#$%&()*+/:;<=>?@[\\\]^_`{|}~]/g;

/** The rules of `mteval-v13a.pl`. Each pass uses up the neighbour that it looks at, which shows in `a..5`. */
function splitPunctuation(text: string): string[] {
  return splitAtSpaces(
    text
      .replace(alwaysSplit, ' $& ')
      .replace(/(\D)([.,])/gu, '$1 $2 ')
      .replace(/([.,])(\D)/gu, ' $1 $2')
      .replace(/(?<=\d)-/g, ' - '),
  );
}

/** In this order: `&amp;lt;` becomes `<`, but `&amp;quot;` only `&quot;`. */
const markup = Object.entries({ '<skipped>': '', '&quot;': '"', '&amp;': '&', '&lt;': '<', '&gt;': '>' });

/**
 * What `zh` makes a word by itself: CJK characters of Unicode 4.1 and their punctuation, but no kana. sacreBLEU means
 * to add U+20000 to U+2A6D6, and in fact adds U+2001 to U+2A6D, which holds dashes, curly quotes and symbols.
 */
const chineseCharacter =
  /[\u2001-\u2a6d\u2e80-\u2fdf\u2ff0-\u303f\u3100-\u312f\u31a0-\u31ef\u3200-\u4db5\u4e00-\u9fbb\uf900-\ufa2d\ufa30-\ufa6a\ufa70-\ufad9\ufe10-\ufe1f\ufe30-\ufe4f\uff00-\uffef]/g;

const tokenisers: Record<TokeniserName, (text: string) => string[]> = {
  '13a': (text) =>
    splitPunctuation(` ${markup.reduce((plain, [from, to]) => plain.replaceAll(from, to), text)} `),
  // No space stands at the ends, so the `5.` that ends a line stays whole, unlike in 13a.
  zh: (text) => splitPunctuation(splitAtSpaces(text).join(' ').replace(chineseCharacter, ' $& ')),
  char: splitCharacters,
  none: splitAtSpaces,
};

export function scoredWords(text: string, { tokenize, lowercase }: Tokenisation): string[] {
  return tokenisers[tokenize](lowercase ? text.toLowerCase() : text);
}

/** The tokeniser that suits ordinary text in a language. */
export function tokeniserFor(language: string): TokeniserName {
  const base = baseLanguage(language);
  if (['zh', 'yue', 'wuu', 'lzh'].includes(base)) return 'zh';
  return ['ja', 'th', 'lo', 'km', 'my', 'bo', 'dz'].includes(base) ? 'char' : '13a';
}
