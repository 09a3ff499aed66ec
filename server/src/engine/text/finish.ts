import { joinWords } from './join';
import { baseLanguage, lowerCase, upperCase } from './languages';
import { address, hasLetterOrDigit, numberWithSeparator } from './spelling';

/** What the translation of a sentence takes over from the way that it was typed. */
export interface Typography {
  startsWithCapital: boolean;
  /** Its numbers such as `3.5`, each with `.` for its separators. The rules may have seen them in pieces. */
  numbers: string[];
  /** Its hyphens are all inside words. A hyphen that the rules put out as a word is then no dash either. */
  joinsAtHyphens: boolean;
}

/** As Moses spells it, which `joinWords` knows. */
const joiningHyphen = '@-@';

const withStops = (number: string) => number.replace(/\D/g, '.');

/** A closing quote or bracket may follow the stop. */
export function endsInStop(words: readonly string[]): boolean {
  return words.slice(-2).some((word) => /^[.!?。！？]$/.test(word));
}

export function typographyOf(words: readonly string[]): Typography {
  const first = /[\p{L}\p{N}]/u.exec(words.find(hasLetterOrDigit) ?? '')?.[0] ?? '';
  // A digit has no case, so a closing stop must show that this is a sentence.
  const startsWithCapital = /\p{N}/u.test(first)
    ? endsInStop(words)
    : /[\p{Lu}\p{Lt}\p{Lo}\p{Script=Georgian}]/u.test(first);
  return {
    startsWithCapital,
    numbers: words.filter((word) => numberWithSeparator.test(word)).map(withStops),
    joinsAtHyphens: words.some((word) => /[\p{L}\d]-[\p{L}\d]/u.test(word)) && !words.includes('-'),
  };
}

export function capitalised(word: string, language: string): string {
  // iPhone and addresses keep their spelling. Georgian has capitals in Unicode, but does not start sentences with them.
  if (/^\p{Ll}+\p{Lu}|\p{Script=Georgian}/u.test(word) || address.test(word)) return word;
  const initial = word.startsWith('ij') && baseLanguage(language) === 'nl' ? /^ij/ : /(?<=^\p{P}*)\p{Ll}/u;
  return word.replace(initial, (letter) => upperCase(letter, language));
}

/** The first word of a sentence as it would stand elsewhere. NASA, McCoy and the English I keep their capitals. */
export function withoutCapital(word: string, language: string): string {
  const keepsCapital = /.\p{Lu}/u.test(word) || (word === 'I' && baseLanguage(language) === 'en');
  return keepsCapital ? word : lowerCase(word, language);
}

/** Puts together again each of the input's numbers that came through in pieces. */
function withWholeNumbers(words: readonly string[], numbers: readonly string[]): string[] {
  if (numbers.length === 0) return [...words];
  const inPieces = /(?<=^|\n)\d+(?:\n[.,:/]\n\d+)+(?=\n|$)/g;
  const mend = (pieces: string) => {
    const whole = pieces.replaceAll('\n', '');
    return numbers.includes(withStops(whole)) ? whole : pieces;
  };
  return words.join('\n').replace(inPieces, mend).split('\n');
}

/** The translations of a line's sentences as one text. They are joined at once, since a quotation may span several. */
export function finishedText(
  sentences: readonly { words: readonly string[]; typography: Typography }[],
  language: string,
): string {
  const finished = sentences.flatMap(({ words, typography }) => {
    const whole = withWholeNumbers(words, typography.numbers).map((word) =>
      word === '-' && typography.joinsAtHyphens ? joiningHyphen : word,
    );
    const first = typography.startsWithCapital ? whole.findIndex(hasLetterOrDigit) : -1;
    return first < 0 ? whole : whole.with(first, capitalised(whole[first], language));
  });
  return joinWords(finished, language);
}
