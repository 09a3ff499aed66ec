import type { Grammar } from '../grammar/grammar';
import type { Side } from '../grammar/rule';
import { isWordOf, wordsOf } from '../grammar/side-words';
import { undetermined, type Languages } from './languages';

/** Scripts that mostly one language uses. Japanese comes before Chinese, whose script it shares. */
const byScript = Object.entries({
  ja: /[\p{sc=Hiragana}\p{sc=Katakana}]/u,
  ko: /\p{sc=Hangul}/u,
  zh: /\p{sc=Han}/u,
  th: /\p{sc=Thai}/u,
  lo: /\p{sc=Lao}/u,
  km: /\p{sc=Khmer}/u,
  my: /\p{sc=Myanmar}/u,
  el: /\p{sc=Greek}/u,
  he: /\p{sc=Hebrew}/u,
  hy: /\p{sc=Armenian}/u,
  ka: /\p{sc=Georgian}/u,
  bn: /\p{sc=Bengali}/u,
  ta: /\p{sc=Tamil}/u,
});

/** Common words that few other languages have. */
const byWords = Object.entries({
  en: 'the and with was of',
  de: 'der das und ein eine ist nicht',
  fr: 'le les une est et avec',
  es: 'el los las y está',
  it: 'il gli è che della',
  nl: 'het een niet van',
  tr: 'bir ve için bu',
  ru: 'и что это он',
});

const wordsSampled = 500;

function guessLanguage(grammar: Grammar, side: Side, sample: readonly string[]): string {
  const words = sample.filter((word) => /\p{L}/u.test(word));
  const script = byScript.find(
    ([, letter]) => words.filter((word) => letter.test(word)).length > words.length / 10,
  );
  if (script) return script[0];
  const sampled = new Set(words.map((word) => word.toLowerCase()));
  const occurs = (word: string) => sampled.has(word) || isWordOf(grammar, side, word);
  const [best, next] = byWords
    .map(([tag, common]) => {
      const all = common.split(' ');
      return { tag, share: all.filter(occurs).length / all.length };
    })
    .sort((a, b) => b.share - a.share);
  return best.share > next.share ? best.tag : undetermined;
}

/** From the scripts of an input and of the target words, and from the commonest words. A language that they do not show is `und`. */
export function guessLanguages(grammar: Grammar, inputWords: readonly string[]): Languages {
  const targetWords = grammar.tables.flatMap((table) => wordsOf(table, 'target').slice(0, wordsSampled));
  return {
    source: guessLanguage(grammar, 'source', inputWords),
    target: guessLanguage(grammar, 'target', targetWords),
  };
}
