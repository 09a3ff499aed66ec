import { nfc } from '../../base/text';
import { baseLanguage, unspacedScript } from './languages';

// Cuts text into words without a grammar, for training and for references. `joinWords` is its inverse.

/** The letters of `unspacedScript`, to go in the class of another regular expression. */
export const unspacedLetters = unspacedScript.source.slice(1, -1);

/** What follows the apostrophe in an English contraction or possessive. */
export const englishClitic = /^(?:s|t|d|m|re|ve|ll)$/i;

/** What precedes the apostrophe where a vowel is elided, as in `l'eau`. */
export const elisions: Partial<Record<string, RegExp>> = {
  fr: /^(?:[cdjlmnst]|\p{L}*qu)$/iu,
  it: /^\p{L}+$/u,
  ca: /^[dlmnst]$/i,
};

/** Abbreviations that often come before a capital, where a full stop would otherwise seem to end the sentence. */
const abbreviations = new Set(
  'Mr Mrs Ms Dr Prof St Mt Jr Sr Sra Srta Mme Mlle Hr Fr Nr Sig Dott vs bzw ca ggf inkl evtl sog'.split(' '),
);

/** Languages that write an ordinal as a number and a full stop. */
const dottedOrdinals = new Set('de da no nb nn fi et is cs sk sl hr sr pl hu lv tr'.split(' '));

const letter = String.raw`(?:(?![${unspacedLetters}])[\p{L}\p{N}\p{M}_\u200c\u200d])`;
const joiner = String.raw`(?:[-‐‑'’&·]|(?<=\p{Nd})[.,:/٫٬](?=\p{Nd})|(?<=\p{Ll})\.(?=\p{Ll}{2}))`;
const token = new RegExp(
  [
    String.raw`https?://[!-~]*[\w/]`,
    String.raw`\w[\w.+-]{0,63}@[\w-]+(?:\.[\w-]+)+`,
    String.raw`(?:[\p{Lu}\p{Ll}]\.){2,}(?!\.)`,
    // A hyphen at an end stays, as in "Ein- und Ausgang" and "Helm und -brille".
    String.raw`(?<word>(?:(?<=[ "“”)])-)?${letter}+(?:${joiner}${letter}+)*(?:-(?= ))?)(?<stop>\.(?!\.))?`,
    String.raw`(?<unspaced>(?:[${unspacedLetters}]\p{M}*)+)`,
    String.raw`\.+|-+|&(?:amp|quot|apos|lt|gt);`,
    String.raw`\p{RI}{2}|\S(?:[\p{M}\p{Emoji_Modifier}]|\u200d\p{Extended_Pictographic})*`,
  ].join('|'),
  'gu',
);

export function tokenise(text: string, language: string): string[] {
  const tag = baseLanguage(language);
  const line = nfc(text.replace(/[\u00ad\u200e\u200f\u2060]/g, '')).replace(/[\s\p{Cc}\u200b]+/gu, ' ');
  const words: string[] = [];
  for (const match of line.matchAll(token)) {
    const { word, stop, unspaced } = match.groups!;
    const end = match.index + match[0].length;
    if (unspaced) for (const part of cutUnspaced(unspaced, tag)) words.push(part);
    else if (!word) words.push(match[0]);
    else if (stop && isAbbreviation(word, line.slice(end, end + 3), tag)) words.push(match[0]);
    else {
      for (const part of splitClitics(word, tag)) words.push(part);
      if (stop) words.push(stop);
    }
  }
  return words;
}

/** Whether the full stop between `word` and the three characters `after` it belongs to the word. */
function isAbbreviation(word: string, after: string, tag: string): boolean {
  if (!/^(?: \S|,)/.test(after)) return false;
  if (/^\d+$/.test(word)) return word.length <= 2 && dottedOrdinals.has(tag);
  const isInitial = /^\p{Lu}$/u.test(word) && word !== 'I';
  const isSpacedAbbreviation = /^\p{Ll}$/u.test(word) && /^ \p{Lu}\.$/u.test(after); // z. B.
  return isInitial || isSpacedAbbreviation || abbreviations.has(word) || /^(?: \p{Ll}|,)/u.test(after);
}

/** As Moses does: `can 't` and `l' eau`. Other apostrophes, as in `o'clock`, stay inside their word. */
function splitClitics(word: string, tag: string): string[] {
  if (tag === 'en') {
    const at = word.search(/['’][^'’]*$/);
    return at > 0 && englishClitic.test(word.slice(at + 1)) ? [word.slice(0, at), word.slice(at)] : [word];
  }
  const at = word.search(/['’]/);
  return at > 0 && elisions[tag]?.test(word.slice(0, at))
    ? [word.slice(0, at + 1), word.slice(at + 1)]
    : [word];
}

let segmenter: Intl.Segmenter | undefined;

/**
 * Chinese is cut into characters, which needs no dictionary and leaves few unknown words. A letter of kana or Thai
 * means nothing alone, so those are cut by ICU's dictionary. That differs a little between versions of Node, but only
 * training depends on it: input is cut into the grammar's own words.
 */
function cutUnspaced(run: string, tag: string): string[] {
  if (tag !== 'ja' && /^[\p{sc=Han}\p{M}]+$/u.test(run)) return run.match(/.\p{M}*/gu)!;
  segmenter ??= new Intl.Segmenter('und', { granularity: 'word' });
  // The segmenter takes time quadratic in the length of a run. No real run is as long as one of these parts.
  const parts = run.match(/(?:.\p{M}*){1,300}/gu)!;
  return parts.flatMap((part) => Array.from(segmenter!.segment(part), ({ segment }) => segment));
}
