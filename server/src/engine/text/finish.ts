import { joinWords } from './join';
import { baseLanguage, unspacedScript, upperCase } from './languages';
import type { Token } from './sentences';
import { address, hasLetterOrDigit, numberWithSeparator } from './spelling';

/** What the translation of a sentence takes over from the way that it was typed. */
export interface Typography {
  startsWithCapital: boolean;
  /** Its numbers such as `3.5`, each with `.` for its separators. The rules may have seen them in pieces. */
  numbers: string[];
  /** Its hyphens are all inside words. A hyphen that the rules put out as a word is then no dash either. */
  joinsAtHyphens: boolean;
  /** Words that were typed without a space between them, as in `C++`, `#tag` and `f(x)`. See `pairOf`. */
  touchingPairs: ReadonlySet<string>;
}

/** As Moses spells it, which `joinWords` knows. */
const joiningHyphen = '@-@';

const withStops = (number: string) => number.replace(/\D/g, '.');

/** A closing quote or bracket may follow the stop. */
export function endsInStop(words: readonly string[]): boolean {
  return words.slice(-2).some((word) => /^[.!?。！？]$/.test(word));
}

const pairOf = (left: string, right: string) => `${left} ${right}`;
/** No language has habits for the spaces around these. */
const sign = /^[\p{Sm}#@*&^\\]$/u;

function touchingPairsOf(tokens: readonly Token[]): Set<string> {
  const pairs = new Set<string>();
  for (let at = 1; at < tokens.length; at++) {
    const [left, { text: right, followsSpace }] = [tokens[at - 1].text, tokens[at]];
    if (followsSpace || unspacedScript.test(left + right)) continue;
    const hasSign = (sign.test(left) && !/^[:;!?]$/.test(right)) || sign.test(right);
    if (hasSign || (hasLetterOrDigit(left) && /^[([]$/.test(right))) pairs.add(pairOf(left, right));
  }
  return pairs;
}

/** Only ordinary text has `tokens`, which tell where its spaces were. */
export function typographyOf(words: readonly string[], tokens: readonly Token[] = []): Typography {
  const first = /[\p{L}\p{N}]/u.exec(words.find(hasLetterOrDigit) ?? '')?.[0] ?? '';
  // A digit has no case, so a closing stop must show that this is a sentence.
  const startsWithCapital = /\p{N}/u.test(first)
    ? endsInStop(words)
    : /[\p{Lu}\p{Lt}\p{Lo}\p{Script=Georgian}]/u.test(first);
  return {
    startsWithCapital,
    numbers: words.filter((word) => numberWithSeparator.test(word)).map(withStops),
    joinsAtHyphens: words.some((word) => /[\p{L}\d]-[\p{L}\d]/u.test(word)) && !words.includes('-'),
    touchingPairs: touchingPairsOf(tokens),
  };
}

export function capitalised(word: string, language: string): string {
  // iPhone and addresses keep their spelling. Georgian has capitals in Unicode, but does not start sentences with them.
  if (/^\p{Ll}+\p{Lu}|\p{Script=Georgian}/u.test(word) || address.test(word)) return word;
  const initial = word.startsWith('ij') && baseLanguage(language) === 'nl' ? /^ij/ : /(?<=^\p{P}*)\p{Ll}/u;
  return word.replace(initial, (letter) => upperCase(letter, language));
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
  const finished: string[] = [];
  const spaceBefore = new Map<number, boolean>();
  for (const { words, typography } of sentences) {
    const whole = withWholeNumbers(words, typography.numbers).filter((word) => word !== '');
    // Thai has no full stop, and parts its sentences by a space.
    if (hasLetterOrDigit(finished.at(-1) ?? '')) spaceBefore.set(finished.length, true);
    const first = typography.startsWithCapital ? whole.findIndex(hasLetterOrDigit) : -1;
    whole.forEach((word, at) => {
      if (at > 0 && typography.touchingPairs.has(pairOf(whole[at - 1], word)))
        spaceBefore.set(finished.length, false);
      if (word === '-' && typography.joinsAtHyphens) finished.push(joiningHyphen);
      else finished.push(at === first ? capitalised(word, language) : word);
    });
  }
  return joinWords(finished, language, spaceBefore);
}
