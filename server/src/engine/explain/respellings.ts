import { getOrCreate, groupBy } from '../../base/collections';
import type { Grammar } from '../grammar/grammar';
import type { RuleTable } from '../grammar/rule-table';
import { isFormOf, isSourceWord, wordsOf } from '../grammar/side-words';
import type { Input } from '../input/input';
import { mapWords } from '../input/tree';
import type { Respelling, RespellingCause } from './explanation';

// An input word that no rule has is often one that the rules spell another way. Then the input needs mending, and a
// new rule would only hide that.

/** Each takes away one way in which two spellings of a word may differ. */
const foldings: Record<Exclude<RespellingCause, 'punctuation' | 'spaces'>, (text: string) => string> = {
  invisible: (text) => text.replace(/\p{Default_Ignorable_Code_Point}/gu, ''),
  // Full-width letters, ligatures and typographic quotes.
  'look-alike': (text) =>
    text
      .normalize('NFKC')
      .replace(/[\u2018\u2019]/g, "'")
      .replace(/[\u201c\u201d]/g, '"'),
  // Turkish İ becomes i with a combining dot.
  case: (text) => text.toLowerCase().replace('i\u0307', 'i'),
};
const foldingNames = Object.keys(foldings) as (keyof typeof foldings)[];

function fold(text: string, except?: keyof typeof foldings): string {
  return foldingNames.reduce((folded, name) => (name === except ? folded : foldings[name](folded)), text);
}

const spellingsByTable = new WeakMap<RuleTable, Map<string, string[]>>();

/** The word itself if some rule has it, or else a word of the rules that differs from it only in spelling. */
function spellingIn(grammar: Grammar, word: string): string | undefined {
  if (isSourceWord(grammar, word)) return word;
  const folded = fold(word);
  for (const table of grammar.tables) {
    const spellings = getOrCreate(spellingsByTable, table, () =>
      groupBy(wordsOf(table, 'source'), (known) => fold(known)),
    );
    if (spellings.has(folded)) return spellings.get(folded)![0];
  }
  // Inflected forms are too many to list, so only the word's usual spellings are tried.
  const capitalised = folded.replace(/^./u, (first) => first.toUpperCase());
  return [fold(word, 'case'), folded, capitalised].find((form) => isFormOf(grammar, 'source', form));
}

const punctuation = /[\p{P}\p{S}]/u;
const scriptWithoutSpaces = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/u;
const longestPiece = 30;
const longestWordToCut = 500;

/** The cut into the fewest words of the rules. Punctuation at either end may also stand alone though no rule has it. */
function cutIntoWords(grammar: Grammar, word: string): string[] | undefined {
  const characters = [...word];
  if (characters.length > longestWordToCut) return undefined;
  const isSeparable = (character = '') => punctuation.test(character) || scriptWithoutSpaces.test(character);
  const mayCutAt = (at: number) =>
    at === characters.length ||
    isSeparable(characters[at - 1]) ||
    isSeparable(characters[at]) ||
    // The Penn Treebank has `ca n't`.
    /^n['\u2019]t/i.test(characters.slice(at, at + 3).join(''));
  const firstLetter = characters.findIndex((character) => !punctuation.test(character));
  const lastLetter = characters.findLastIndex((character) => !punctuation.test(character));
  const isLoosePunctuation = (start: number, end: number) =>
    firstLetter >= 0 && end === start + 1 && (start < firstLetter || start > lastLetter);

  const bestUpTo: (string[] | undefined)[] = [[]];
  for (let end = 1; end <= characters.length; end++) {
    if (!mayCutAt(end)) continue;
    for (let start = Math.max(0, end - longestPiece); start < end; start++) {
      const before = bestUpTo[start];
      if (!before || before.length + 1 >= (bestUpTo[end]?.length ?? Infinity)) continue;
      const piece = characters.slice(start, end).join('');
      const known = spellingIn(grammar, piece) ?? (isLoosePunctuation(start, end) ? piece : undefined);
      if (known !== undefined) bestUpTo[end] = [...before, known];
    }
  }
  return bestUpTo[characters.length];
}

function respellingOf(grammar: Grammar, word: string, mayCut: boolean): Respelling | undefined {
  if (isSourceWord(grammar, grammar.plainWord(word))) return undefined;
  const whole = spellingIn(grammar, word);
  const words = whole !== undefined ? [whole] : mayCut ? cutIntoWords(grammar, word) : undefined;
  if (!words) return undefined;
  const joined = words.join('');
  const causes: RespellingCause[] = foldingNames.filter((name) => fold(word, name) !== fold(joined, name));
  const letterPieces = words.filter((piece) => !punctuation.test(piece)).length;
  if (letterPieces > 1 && scriptWithoutSpaces.test(word)) causes.push('spaces');
  else if (words.length > 1) causes.push('punctuation');
  return causes.length > 0 ? { word, words, causes } : undefined;
}

/** For each distinct input word that no rule has, how the rules spell it, if they do. A tree's words are not cut. */
export function findRespellings(grammar: Grammar, input: Input): Respelling[] {
  const mayCut = !input.tree && !input.dependencies;
  return [...new Set(input.words)].flatMap((word) => respellingOf(grammar, word, mayCut) ?? []);
}

export function withRespellings({ words, tree, dependencies }: Input, respellings: Respelling[]): Input {
  const respell = (word: string) => respellings.find((one) => one.word === word)?.words ?? [word];
  if (!tree) return { words: words.flatMap(respell), dependencies };
  return { words: words.flatMap(respell), tree: mapWords(tree, (word) => respell(word)[0]) };
}
