import { mosesEscapes, unescapeWord } from '../grammar/escapes';

// Corpora spell the same punctuation in many ways. Two spellings match if they have the same plain spelling.

/** Whole words of the Penn Treebank and of Moses's tokeniser, in lower case. */
const standIns = new Map(
  Object.entries({
    '-lrb-': '(',
    '-rrb-': ')',
    '-lsb-': '[',
    '-rsb-': ']',
    '-lcb-': '{',
    '-rcb-': '}',
    '``': '"',
    "''": '"',
    '`': "'",
    '@-@': '-',
    '@/@': '/',
    '@,@': ',',
    '@.@': '.',
  }),
);

const typographic: [RegExp, string][] = [
  [/[‘’‚‹›ʼ]/g, "'"],
  [/[“”„«»「」『』]/g, '"'],
  [/[‐‑]/g, '-'],
  [/[–—]/g, '--'],
  [/。/g, '.'],
  [/[、،]/g, ','],
  [/؛/g, ';'],
  [/؟/g, '?'],
];

/** Full-width and half-width forms, ligatures, and the ellipsis. */
const compatibilityForms = /[\uff01-\uffee\ufb00-\ufb06…]+/g;

/** The word with ASCII punctuation, and without escapes. Its case stays. */
export function plainSpelling(word: string): string {
  if (/^[\p{L}\d]*$/u.test(word) && !/[ʼ\ufb00-\uffee]/.test(word)) return word;
  const unescaped = unescapeWord(word, mosesEscapes);
  return (
    standIns.get(unescaped.toLowerCase()) ??
    typographic.reduce(
      (text, [marks, plain]) => text.replace(marks, plain),
      unescaped.replace(compatibilityForms, (forms) => forms.normalize('NFKC')),
    )
  );
}

/** False for punctuation, also if it is spelled `-LRB-` or `&quot;`. */
export function hasLetterOrDigit(word: string): boolean {
  return /[\p{L}\p{N}]/u.test(plainSpelling(word));
}

/** Digits with a separator between them, as in `3.5`, `1,000` and `9:30`. */
export const numberWithSeparator = /^\d+(?:[.,:/]\d+)+$/;

export const address = /^(?:[a-z]+:\/\/|www\.|[^@]+@[^@]+\.)/i;
