import { append, getOrCreate } from '../../base/collections';
import type { Grammar } from '../grammar/grammar';
import { isInOpenClass } from '../grammar/open-classes';
import type { Side } from '../grammar/rule';
import type { RuleTable } from '../grammar/rule-table';
import { copiesClass, isFormOf, isWordOf, wordsOf } from '../grammar/side-words';
import { closeToken, Flat, Open, token, Word } from '../grammar/tokens';
import { openClassSymbol } from '../grammar/word-symbols';
import { joinWords } from './join';
import { lowerCase } from './languages';
import { numberWithSeparator, plainSpelling } from './spelling';

/** What a table's vocabulary does not tell at once about the words of one side. */
interface WordIndex {
  /** The words that are not plainly spelled, by their plain spelling. */
  variants: Map<string, string[]>;
  longest: number;
  hasWordsWithSpaces: boolean;
  hasWholeNumbers: boolean;
}

const indexes = { source: new WeakMap<RuleTable, WordIndex>(), target: new WeakMap<RuleTable, WordIndex>() };

function indexOf(table: RuleTable, side: Side): WordIndex {
  return getOrCreate(indexes[side], table, () => {
    const index = { variants: new Map(), longest: 0, hasWordsWithSpaces: false, hasWholeNumbers: false };
    for (const word of wordsOf(table, side)) {
      const plain = plainSpelling(word);
      if (plain !== word) append(index.variants, plain, word);
      index.longest = Math.max(index.longest, word.length, plain.length);
      index.hasWordsWithSpaces ||= word.includes(' ');
      index.hasWholeNumbers ||= numberWithSeparator.test(word);
    }
    return index;
  });
}

/** The words of one side of a grammar, looked up by the ways in which people type them. */
export class Lexicon {
  /** The length of the longest word. Forms are not listed, so with paradigms it is Infinity. */
  readonly longest: number;
  readonly hasWordsWithSpaces: boolean;
  /** The most words in a form of a paradigm. */
  readonly longestForm: number;
  /** Some word is a number such as `3.5`, or numbers are copied, so the grammar does not expect those in pieces. */
  readonly hasWholeNumbers: boolean;
  private readonly indexes: WordIndex[];

  constructor(
    private readonly grammar: Grammar,
    readonly side: Side,
    readonly language: string,
  ) {
    this.indexes = grammar.tables.map((table) => indexOf(table, side));
    const { morphology } = grammar;
    this.longest = morphology?.paradigms.size
      ? Infinity
      : Math.max(0, ...this.indexes.map((index) => index.longest));
    this.longestForm = morphology?.longestForm.words ?? 1;
    this.hasWordsWithSpaces = this.indexes.some((index) => index.hasWordsWithSpaces);
    this.hasWholeNumbers =
      copiesClass(grammar, 'number') || this.indexes.some((index) => index.hasWholeNumbers);
  }

  /**
   * The words that match as typed or, failing that, in lower case. At the start of a sentence a capital says nothing,
   * so both are given, those in lower case first. Output changes its case only there, so target words match in no other.
   */
  matches(typed: string, startsSentence = false): string[] {
    const asTyped = this.spellingsOf(typed);
    // A second capital, as in US, is not explained by the start of a sentence.
    if (asTyped.length > 0 && /.\p{Lu}/u.test(typed) && /^\p{L}/u.test(typed)) return asTyped;
    if (!startsSentence && (asTyped.length > 0 || this.side === 'target')) return asTyped;
    const lower = lowerCase(typed, this.language);
    if (lower === typed) return asTyped;
    const found = [...new Set([...this.spellingsOf(lower), ...asTyped])];
    // A word in capitals may also be a name or a German noun.
    return found.length > 0 || /\p{Ll}/u.test(typed)
      ? found
      : this.spellingsOf(typed[0] + lowerCase(typed.slice(1), this.language));
  }

  knows(typed: string): boolean {
    return this.matches(typed).length > 0;
  }

  /** Whether some `copy capitalized` takes the word as typed. */
  isCopiedAsName(typed: string): boolean {
    return copiesClass(this.grammar, 'capitalized') && isInOpenClass(this.grammar, 'capitalized', typed);
  }

  /** Whether a word under this tag of a tree is better left as typed, for `copy capitalized`, than read as `match`. */
  isNameUnder(tag: string, typed: string, match: string): boolean {
    const hasRule = (symbol: string) =>
      this.grammar.tables.some(({ sources, vocabulary }) =>
        [Open, Flat].some((shape) =>
          sources.follow([
            token(shape, vocabulary.find(tag)),
            token(Word, vocabulary.find(symbol)),
            closeToken,
          ]),
        ),
      );
    if (!this.isCopiedAsName(typed) || !hasRule(openClassSymbol('capitalized'))) return false;
    return !hasRule(match) && !this.grammar.morphology!.analyse(match).some(({ symbol }) => hasRule(symbol));
  }

  /** The words of a form that has several, as the parser takes them. Any other word stays whole. */
  partsOf(word: string): string[] {
    return word.includes(' ') && isFormOf(this.grammar, this.side, word) ? word.split(' ') : [word];
  }

  /** The word itself, or else those that differ from it only in how they spell punctuation. */
  private spellingsOf(word: string): string[] {
    if (isWordOf(this.grammar, this.side, word)) return [word];
    const plain = plainSpelling(word);
    const found = plain !== word && isWordOf(this.grammar, this.side, plain) ? [plain] : [];
    for (const { variants } of this.indexes)
      for (const variant of variants.get(plain) ?? []) if (!found.includes(variant)) found.push(variant);
    // An output word must give just this text, as `-LRB-` gives a bracket.
    return this.side === 'source' ? found : found.filter((one) => joinWords([one], this.language) === word);
  }
}
