import type { Grammar } from './grammar';
import type { OpenClass } from './rule';
import { isSourceWord } from './side-words';

const number = /^[-+−]?\p{Nd}+(?:[.,:/]\p{Nd}+)*$/u;
const capital = /^[\p{Lu}\p{Lt}]/u;

export const openClassMeanings: Record<OpenClass, string> = {
  number: 'any number written in digits, such as 42 or 3.5',
  capitalized: 'any word that begins with a capital letter',
  unknown: "any word that is in no rule's source",
};

/** Whether `copy` of this class takes the word. */
export function isInOpenClass(grammar: Grammar, openClass: OpenClass, word: string): boolean {
  switch (openClass) {
    case 'number':
      return number.test(word);
    case 'capitalized':
      // In ordinary English text, the capital of "I" marks no name.
      return capital.test(word) && !(word === 'I' && /^en\b/i.test(grammar.settings.text?.source ?? ''));
    case 'unknown':
      return !isSourceWord(grammar, word);
  }
}
