import { looksLikePlf } from './plf';

/** A notation that is not read, and that a line of input may be written in. */
export interface UnreadNotation {
  /** Names it, and says what to give in its place. */
  message: string;
  matches(line: string): boolean;
  /**
   * `refuse`: if the file is in this notation, its lines are errors; a stray line gets a warning.
   * `warn`: any such line gets a warning. `warn-if-usual`: sentences can look like this, so only a file of them does.
   */
  response: 'refuse' | 'warn' | 'warn-if-usual';
  /** If its first two lines are like this, the whole file is in the notation. */
  opening?: RegExp;
  /** A file is in the notation only if the first line that matches is like this. */
  firstMatch?: RegExp;
}

const matching = (pattern: RegExp) => (line: string) => pattern.test(line);

function eachWord(pattern: RegExp, separator: string): (line: string) => boolean {
  return (line) => {
    if (!line.includes(separator)) return false;
    const words = line.trim().split(/\s+/);
    return words.length > 1 && words.every((word) => pattern.test(word));
  };
}

/** `source ||| reference` is read where a decoder would read it, and is this anywhere else. */
export const barColumns: UnreadNotation = {
  message:
    "This line has columns with '|||' between them, as in a k-best list or a bitext. Give only the text.",
  matches: matching(/\s\|\|\|(\s|$)/),
  response: 'refuse',
};

/** A lattice is read where it is to be translated, and is this anywhere else. */
export const plfLattices: UnreadNotation = {
  message: 'This is a PLF lattice, which is read only as input to translate. Give a sentence or a tree.',
  matches: looksLikePlf,
  response: 'refuse',
};

const documentTag =
  /^\s*<(\?xml\s|!DOCTYPE\s|\/?(mteval|srcset|refset|tstset|dataset|doc|tmx|xliff)(?=[\s>])|S ID=).*>[ \t]*(\n|$)/i;
const jsonValue = /^\s*(\[\s*)?\{\s*"[^"]*"\s*:|^\s*\[\s*"[^"]*",\s*"|^\s+"[^"]*": ["[{\d]/;
const jsonEnd = /(["[\]{}]|: [-\d.]+),?\s*$/;
const taggedWithSlash = eachWord(/.\/[^/]+$/, '/');
const taggedWithUnderscore = eachWord(/._[^_a-z]+$/, '_');

const unreadNotations: UnreadNotation[] = [
  plfLattices,
  {
    message: "This is a forest in Egret's notation, and forests are not read. Give the parser's best trees.",
    matches: matching(/^\S+\[\d+,\d+\] => .* \|\|\| /),
    response: 'refuse',
    opening: /^sentence \d+ :\s*\n/,
  },
  {
    message:
      'This is an SGML or XML document, such as a NIST or WMT test set. Give only its <seg> lines or its sentences.',
    matches: matching(documentTag),
    response: 'refuse',
    opening: documentTag,
  },
  {
    message: 'This is JSON, which is not read. Give one sentence or tree on each line.',
    matches: (line) => jsonValue.test(line) && jsonEnd.test(line),
    response: 'refuse',
    opening: /^\s*[[{]\s*\n\s*["[{]/,
  },
  {
    message:
      'This looks like a row of a CoNLL table, but only CoNLL-U and CoNLL-X are read: ten columns, separated by tabs.',
    matches: matching(/^\d{1,3}(?=\s.*[\p{L}_])((\t[^\t]+){5}|( +\S+){5} +\d+ +\S+ +\S+ +_\s*$)/u),
    response: 'refuse',
    firstMatch: /^1\s/,
  },
  {
    message:
      'This is a sentence pair of a GIZA++ A3 file. Such a file gives the links, with --align, and not the sentences.',
    matches: matching(/^NULL \(\{[\d ]*\}\) /),
    response: 'refuse',
    opening: /^# Sentence pair \(/,
  },
  {
    message: 'Moses\'s XML markup, such as translation="…" or <wall/>, is not honoured. It is read as words.',
    matches: matching(/<\w+\s[^<>]*\b(translation|english)\s*=\s*"|<(wall|zone)\s*\/?>/),
    response: 'warn',
  },
  {
    message: "This line has Moses's <tree> tags, but does not start with one. It is read as words.",
    matches: (line) => /<\/tree>|<tree\s[^<>]*\/>/.test(line) && !/^\s*<tree\s/.test(line),
    response: 'warn',
  },
  {
    message:
      'This looks like a tree in square brackets, which is read as words. Write a tree with round brackets.',
    matches: (line) => /^\s*\[\s*[^\s[\]]+\s*\[[^\s[\]]+\s/.test(line) && /\]\s*\]\s*$/.test(line),
    response: 'warn-if-usual',
  },
  {
    message:
      'These lines look like Stanford dependencies, which are read as words. Give CoNLL-U, or one sentence on each line.',
    matches: matching(/^[\w:]+\(\S+-\d+'*, \S+-\d+'*\)\s*$/),
    response: 'warn-if-usual',
  },
  {
    message: 'A <seg> with neither an attribute nor a closing tag is read as a word. Write <seg id="0">.',
    matches: matching(/^\s*<seg>/i),
    response: 'warn-if-usual',
  },
  {
    message:
      "These words seem to have Moses's factors, as in word|TAG. Each is read whole, with its factors.",
    matches: eachWord(/^[^|]+\|[^|]/, '|'),
    response: 'warn-if-usual',
  },
  {
    message: 'These words seem to be tagged, as in word/TAG or word_TAG. Each is read whole, with its tag.',
    matches: (line) => taggedWithSlash(line) || taggedWithUnderscore(line),
    response: 'warn-if-usual',
  },
  {
    message:
      "This line has columns with a tab between them, which are read as one sentence. Give each column a file, as with 'cut -f 1'.",
    matches: (line) => line.includes('\t') && line.trim().includes('\t'),
    response: 'warn-if-usual',
  },
];

export function unreadNotationOf(line: string): UnreadNotation | undefined {
  return unreadNotations.find((notation) => notation.matches(line));
}
