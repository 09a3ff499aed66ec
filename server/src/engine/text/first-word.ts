import { baseLanguage, lowerCase } from './languages';
import { hasLetterOrDigit } from './spelling';

/** The German words, other than nouns and adjectives, that most often start a sentence. */
const germanNonNoun = new RegExp(
  `^(?:${[
    // Determiners, with their endings.
    '(?:k?ein|[mds]ein|ihr|unser|eue?r|dies|jen|jed|all|manch|welch|solch|viel|wenig|einig|mehrer|beid|ander)(?:e[mnrs]?)?',
    'der die das den dem des ich du er sie es wir man mir mich dir dich ihm ihn ihnen uns euch jemand niemand etwas nichts',
    'wer wen wem wessen was wann warum wieso wie wo woher wohin',
    'ab an am auf aus bei beim bis durch für gegen hinter in im ins mit nach neben ohne seit trotz über um unter von vom vor',
    'während wegen zu zum zur zwischen aber als bevor da damit dass denn doch falls nachdem ob obwohl oder und weil wenn',
    'also auch bald bitte dann danach deshalb dort draußen gestern heute hier immer ja jetzt leider manchmal morgen nein',
    'nicht nie noch nun nur oft schon sehr so vielleicht zuerst zwei drei vier fünf sechs sieben acht neun zehn',
    'bin bist ist sind war waren habe hat haben hatte wird werden kann muss soll will',
  ]
    .join('|')
    .replaceAll(' ', '|')})$`,
  'i',
);

/**
 * A guess, for want of a dictionary. A word before another capital is more often an adjective, and one that starts a
 * question or a command is a verb.
 */
function isGermanNoun(word: string, sentence: readonly string[]): boolean {
  const rest = sentence.slice(sentence.indexOf(word) + 1);
  const isBeforeCapital = /^\p{Lu}/u.test(rest.at(0) ?? '');
  const isQuestionOrCommand = /^[?!]$/.test(rest.at(-1) ?? '') && rest.some(hasLetterOrDigit);
  return !germanNonNoun.test(word) && !isBeforeCapital && !isQuestionOrCommand;
}

/**
 * The first word of a sentence as it would stand elsewhere. NASA, McCoy, the English I and German nouns keep their
 * capitals.
 */
export function withoutCapital(word: string, sentence: readonly string[], language: string): string {
  const tag = baseLanguage(language);
  const keepsCapital =
    /.\p{Lu}/u.test(word) || (tag === 'en' && word === 'I') || (tag === 'de' && isGermanNoun(word, sentence));
  return keepsCapital ? word : lowerCase(word, language);
}
