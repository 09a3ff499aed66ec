import { commonLanguages, intendedTag, languageName } from '../../engine/text/languages';

// What the heading and the cells of a table's column say that it holds. The editor guesses with these too.

const sideWords = {
  source: 'source|src|original|input',
  target: 'target|tgt|trg|translations?|reference|ref|output',
};
const headingWord = new RegExp(
  String.raw`^(${sideWords.source}|${sideWords.target}|text|sentences?|segment|language|lang|id|key|\d+)$`,
  'i',
);

/** The language that a column's heading names, as in `de`, `German`, `Deutsch` or `text_de`. */
function languageOfHeading(heading: string): string | undefined {
  const known = (name: string) => {
    const tag = intendedTag(name);
    return tag !== undefined && languageName(tag) !== undefined ? tag : undefined;
  };
  const words = heading.trim().split(/[\s_()]+/);
  if (words.length > 4) return undefined;
  const [name, ...others] = words.filter((word) => word !== '' && !headingWord.test(word));
  if (name === undefined) return undefined;
  if (others.length === 0) return known(name);
  // `en_US`, or `English (US)`.
  return /^\S+_\w\w$/.test(heading) ? known(heading) : heading.includes('(') ? known(name) : undefined;
}

/** The language that each heading names, also in the language of another heading: `Englisch` beside `Deutsch`. */
export function languagesOfHeadings(headings: readonly string[]): (string | undefined)[] {
  const languages = headings.map(languageOfHeading);
  const namings = languages.flatMap((tag) => (tag ? new Intl.DisplayNames(tag, { type: 'language' }) : []));
  return headings.map((heading, at) => {
    const isNamed = (tag: string) => namings.some((names) => sameHeading(names.of(tag) ?? tag, heading));
    return languages[at] ?? (namings.length > 0 ? [...commonLanguages().keys()].find(isNamed) : undefined);
  });
}

export const sameHeading = (a: string, b: string) => a.trim().toLowerCase() === b.trim().toLowerCase();

/** The position of a heading such as `source` or `Target text`. */
export function columnOfSide(side: keyof typeof sideWords, headings: readonly string[]): number | undefined {
  const pattern = new RegExp(String.raw`^(${sideWords[side]})([\s_-](text|sentence|segment))?$`, 'i');
  const at = headings.findIndex((heading) => pattern.test(heading.trim()));
  return at >= 0 ? at : undefined;
}

function isGenericHeading(cell: string): boolean {
  const words = cell.trim().split(/[\s_-]+/);
  return /\p{L}/u.test(cell) && words.every((word) => headingWord.test(word.replace(/(?<=\D)\d$/, '')));
}

/** It takes two different headings, since a word list may well begin with "no, no". */
export function looksLikeHeader(cells: readonly string[]): boolean {
  const languages = languagesOfHeadings(cells);
  const headings = cells.filter((cell, at) => isGenericHeading(cell) || languages[at] !== undefined);
  return new Set(headings.map((cell) => cell.trim().toLowerCase())).size >= 2;
}

/** As in `s001`, `doc_7` or `menu.file.open`. */
const isIdentifier = (cell: string) => /^[\w.:/#-]+$/.test(cell) && /[\d_]|[a-z]{2}\.[a-z]{2}/i.test(cell);

/** What a column holds, if that is not sentences or the words of a word list. */
export function nonTextIn(column: readonly string[]): string | undefined {
  const cells = column.map((cell) => cell.trim());
  const shareOf = (test: (cell: string) => boolean) => cells.filter(test).length / cells.length;
  if (shareOf((cell) => /\p{L}/u.test(cell)) < 0.2) return 'no words';
  if (cells.length >= 3 && shareOf(isIdentifier) > 0.8) return 'identifiers';
  const isRepetitive = new Set(cells).size <= Math.min(20, cells.length / 20);
  return isRepetitive && shareOf((cell) => /^[\w-]+$/.test(cell)) === 1 ? 'the same few labels' : undefined;
}
