import { baseLanguage } from './languages';
import { elisions, englishClitic, unspacedLetters } from './tokenise';

// The detokeniser. Each word may attach to the word before it, to the word after it, or to both.

interface Piece {
  text: string;
  attachesBack?: boolean;
  attachesOn?: boolean;
}

const before = { attachesOn: true };
const after = { attachesBack: true };
const between = { ...before, ...after };

/** How the Penn Treebank and Moses spell punctuation. */
const treebankPieces = new Map<string, Piece>([
  ...Object.entries({ '-LRB-': '(', '-LSB-': '[', '-LCB-': '{', '``': '"', '`': "'" }).flatMap(spelt(before)),
  ...Object.entries({ '-RRB-': ')', '-RSB-': ']', '-RCB-': '}', "''": '"' }).flatMap(spelt(after)),
  ...Object.entries({ '@-@': '-', '@/@': '/', '@,@': ',', '@.@': '.' }).flatMap(spelt(between)),
]);

function spelt(attachment: Omit<Piece, 'text'>) {
  return ([spelling, text]: [string, string]): [string, Piece][] =>
    [spelling, spelling.toLowerCase()].map((key) => [key, { text, ...attachment }]);
}

const mosesEscapes: Partial<Record<string, string>> = {
  '&amp;': '&',
  '&apos;': "'",
  '&quot;': '"',
  '&lt;': '<',
  '&gt;': '>',
  '&#91;': '[',
  '&#93;': ']',
  '&#124;': '|',
};

/** For each mark that can open a quotation, those that can close it. */
const closingQuotes = new Map(
  Object.entries({
    '"': '"“”',
    "'": "'",
    '„': '“”"',
    '‚': '‘’',
    '“': '”"',
    '‘': '’',
    '«': '»',
    '»': '«»',
    '‹': '›',
    '›': '‹',
    '”': '”',
  }),
);
/** Languages in which a quotation may open with a mark that closes one elsewhere: »…« or ”…”. */
const reversedQuotes = new Set('de da hu cs sk sl hr pl sv fi'.split(' '));
const spaceBeforePercent = new Set('de fr es sv fi no nb nn da cs sk'.split(' '));
const unspacedLanguages = new Set('zh ja yue cmn wuu lzh'.split(' '));

const closingPunctuation = /^(?:[.,;:!?…،؛؟।॥。，、；：！？％]+|\p{Pe})$/u;
const openingPunctuation = /^(?:[¿¡]|(?![„‚])\p{Ps})$/u;
const wide = String.raw`\u3000-\u303f\u30fb\ufe30-\ufe6f\uff01-\uff65`;
const startsUnspaced = new RegExp(`^[${unspacedLetters}${wide}]`, 'u');
const endsUnspaced = new RegExp(String.raw`[${unspacedLetters}${wide}]\p{M}*$`, 'u');

const isApostrophe = (word = '') => word === "'" || word === '’';
const isNumber = (word = '') => /^[.,]?\d/.test(word);
const hasLetters = (word = '') => /[\p{L}\p{N}]/u.test(word);

/** Contractions as Moses (`can 't`, `l' eau`), Penn (`ca n't`) and simpler tokenisers (`can ' t`) leave them. */
function cliticAttachment(
  words: readonly string[],
  at: number,
  tag: string,
): Omit<Piece, 'text'> | undefined {
  const [previous = '', word, next = ''] = [words[at - 1], words[at], words[at + 1]];
  // Turkish puts an apostrophe between a name and its suffixes: İstanbul'da.
  if (tag === 'tr' && /^['’]\p{Ll}+$/u.test(word) && hasLetters(previous)) return after;
  if (isApostrophe(word)) {
    const isInsideWord =
      tag === 'en' ? englishClitic.test(next) : tag !== 'it' && elisions[tag]?.test(previous);
    const isItalianArticle = tag === 'it' && /^(?:[cd]|un|\p{L}*l)$/iu.test(previous);
    return (isInsideWord || isItalianArticle) && hasLetters(previous) && hasLetters(next)
      ? between
      : undefined;
  }
  if (
    isApostrophe(word.at(-1)) &&
    elisions[tag]?.test(word.slice(0, -1)) &&
    /^[aeiouyhœæ\d]/i.test(next.normalize('NFD'))
  )
    return before;
  if (
    tag === 'fr' &&
    /^-(?:t-)?(?:je|tu|ils?|elles?|on|[nv]ous|[mt]oi|l[ae]|les|lui|leur|y|en|ce|ci|là)$/.test(word)
  )
    return after;
  if (tag === 'en' && /^(?:gon na|wan na|got ta|gim me|lem me)$/i.test(`${previous} ${word}`)) return after;
  // Dutch has 's and 't as words of their own.
  if (
    tag !== 'nl' &&
    (/^n['’]t$/i.test(word) || (isApostrophe(word[0]) && englishClitic.test(word.slice(1))))
  )
    return after;
  return undefined;
}

/** Whether the quotation mark at `at` opens a quotation. `open` holds the marks of those that are not yet closed. */
function opensQuotation(words: readonly string[], at: number, open: string[], tag: string): boolean {
  const mark = words[at];
  const closed = open.findLastIndex((opening) => closingQuotes.get(opening)!.includes(mark));
  if (closed >= 0) {
    open.length = closed;
    return false;
  }
  const next = words.at(at + 1);
  if (next === undefined || /^[.,;:!?)]$/.test(next) || !closingQuotes.has(mark)) return false;
  if ('»›”'.includes(mark) && !reversedQuotes.has(tag)) return false;
  // The possessive of a plural: "the boys ' ball".
  if (mark === "'" && /s$/i.test(words[at - 1] ?? '') && !words.includes(mark, at + 1)) return false;
  // The sign for inches.
  if (mark === '"' && isNumber(words[at - 1]) && !words.includes(mark, at + 1)) return false;
  open.push(mark);
  return true;
}

function piecesOf(words: readonly string[], language: string): Piece[] {
  const tag = baseLanguage(language);
  const spacedInFrench =
    tag !== 'fr' ? undefined : /-C[AH]\b/i.test(language) ? /^[:«»]$/ : /^(?:[:;«»]|[!?]+)$/;
  const openQuotes: string[] = [];
  return words.map((text, at): Piece => {
    const known = treebankPieces.get(text);
    if (known) return known;
    const clitic = cliticAttachment(words, at, tag);
    if (clitic) return { text, ...clitic };
    if (spacedInFrench?.test(text)) return { text, attachesBack: /^[!?]{2,}$/.test(words[at - 1] + text) };
    if (/^["'„‚“”‘’«»‹›]$/.test(text))
      return { text, ...(opensQuotation(words, at, openQuotes, tag) ? before : after) };
    if (/^-\p{L}/u.test(text)) return { text, attachesBack: /^["“”)]$/.test(words[at - 1] ?? '') };
    const [followsNumber, precedesNumber] = [isNumber(words[at - 1]), isNumber(words[at + 1])];
    if (text === '/' || text === '—') return tag === 'en' || text === '/' ? { text, ...between } : { text };
    if (text === '%')
      return tag === 'tr' ? { text, ...before } : { text, attachesBack: !spaceBeforePercent.has(tag) };
    if (text === '°')
      return { text, attachesBack: followsNumber, attachesOn: /^[CF]$/.test(words[at + 1] ?? '') };
    if (/^[\p{Sc}#]$/u.test(text))
      return { text, attachesOn: precedesNumber && (tag === 'en' || !followsNumber) };
    return { text, attachesBack: closingPunctuation.test(text), attachesOn: openingPunctuation.test(text) };
  });
}

/**
 * Writes words as text, by the habits of `language`, a BCP 47 tag. It changes no word's case.
 * `spaceBefore` overrides those habits at some places, which count the words that are not empty.
 */
export function joinWords(
  words: readonly string[],
  language: string,
  spaceBefore?: ReadonlyMap<number, boolean>,
): string {
  const unescaped = words.map((word) => word.replace(/&#?\w+;/g, (escape) => mosesEscapes[escape] ?? escape));
  const pieces = piecesOf(
    unescaped.filter((word) => word !== ''),
    language,
  );
  const isUnspaced = unspacedLanguages.has(baseLanguage(language));
  const touch = (left: Piece, right: Piece) => {
    if (left.attachesOn || right.attachesBack || (isUnspaced && right.text === '“')) return true;
    const sides = [endsUnspaced.test(left.text), startsUnspaced.test(right.text)];
    // Chinese and Japanese also put no space around a number or a name in Latin letters.
    return isUnspaced ? sides.includes(true) : !sides.includes(false);
  };
  return pieces
    .map(
      (piece, at) =>
        (at > 0 && (spaceBefore?.get(at) ?? !touch(pieces[at - 1], piece)) ? ' ' : '') + piece.text,
    )
    .join('');
}
