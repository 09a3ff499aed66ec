import { getOrCreate, lazy } from '../../base/collections';
import type { Languages } from '../grammar/languages';

export type { Languages };

/** The tag of a language that is not named. */
export const undetermined = 'und';

function localeOf(tag: string): Intl.Locale | undefined {
  // BCP 47 reserves longer first subtags, but has none: `english` is a mistake.
  if (!/^[a-z]{2,3}(-|$)/i.test(tag)) return undefined;
  try {
    return new Intl.Locale(tag);
  } catch {
    return undefined;
  }
}

/** Any well-formed tag of three letters passes, since ICU knows only some of those. It knows all of two letters. */
export function isLanguageTag(tag: string): boolean {
  const language = localeOf(tag) && baseLanguage(tag);
  return language !== undefined && (language.length > 2 || languageName(language) !== undefined);
}

/** Kept, since making a locale is too slow to do for each sentence. */
const baseLanguages = new Map<string, string>();

/** `pt` for `pt-BR`, and `de` for `deu`. */
export function baseLanguage(tag: string): string {
  return getOrCreate(baseLanguages, tag, () => localeOf(tag)?.language ?? undetermined);
}

const englishNames = lazy(() => new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }));

/** In English, if the tag is of a known language. */
export function languageName(tag: string): string | undefined {
  return baseLanguage(tag) === undetermined ? undefined : englishNames().of(tag);
}

/** The languages that have a tag of two letters: English names by tag. */
export const commonLanguages = lazy(() => {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const names = new Map<string, string>();
  for (const tag of letters.flatMap((first) => letters.map((second) => first + second))) {
    const name = baseLanguage(tag) === tag ? languageName(tag) : undefined;
    if (name) names.set(tag, name);
  }
  return names;
});

/** The tag that was probably meant by `German`, `Deutsch`, `de_DE` or `jp`. */
export function intendedTag(written: string): string | undefined {
  const hyphenated = written.replaceAll('_', '-');
  if (isLanguageTag(hyphenated)) return hyphenated;
  // A country's code, such as jp or cn, is often taken for its language's.
  if (/^[a-z]{2}$/i.test(written)) {
    const { language } = new Intl.Locale(`und-${written}`).maximize();
    return language === 'en' ? undefined : language;
  }
  const wanted = written.toLowerCase();
  const languages = [...commonLanguages()];
  const ownName = (tag: string) => new Intl.DisplayNames(tag, { type: 'language' }).of(tag);
  const found =
    languages.find(([, name]) => name.toLowerCase() === wanted) ??
    languages.find(([tag]) => ownName(tag)?.toLowerCase() === wanted);
  return found?.[0];
}

/** Why this is not a language tag, if it is not. */
export function tagError(written: string): string | undefined {
  if (isLanguageTag(written)) return undefined;
  const intended = intendedTag(written);
  const advice = intended ? `Write '${intended}'.` : 'Write a BCP 47 tag, such as en, de or zh-Hant.';
  return `'${written}' is not a language tag. ${advice}`;
}

/** Reads `en:de`, as `--text` takes it. */
export function readLanguages(written: string): Languages | { error: string } {
  const tags = written.split(':');
  if (tags.length !== 2 || tags.includes(''))
    return { error: 'Write the source and the target language with a colon between them, such as en:de.' };
  const [source, target] = tags;
  const error = tagError(source) ?? tagError(target);
  return error ? { error } : { source, target };
}

/** The statement of an .xrs file. */
export function textStatement({ source, target }: Languages): string {
  return `text ${source} -> ${target}`;
}

/** A sentence to follow advice that has guessed these languages; empty if both are known. */
export function undeterminedNote({ source, target }: Languages): string {
  return [source, target].includes(undetermined)
    ? ` '${undetermined}' stands for a language that could not be guessed; put its tag there, such as en or de.`
    : '';
}

/** A character of a script that has no spaces between its words. */
export const unspacedScript =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}ーｰ〆ﾞﾟ]/u;

/** Only these languages have rules of their own for case, such as Turkish İ and ı. The others take a faster way. */
const ownCaseRules = /^(tr|tur|az|aze|lt|lit)(-|$)/i;

export function lowerCase(text: string, language: string): string {
  return ownCaseRules.test(language) ? text.toLocaleLowerCase(language) : text.toLowerCase();
}

export function upperCase(text: string, language: string): string {
  return ownCaseRules.test(language) ? text.toLocaleUpperCase(language) : text.toUpperCase();
}
