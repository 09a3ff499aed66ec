import { addTo, sum } from '../../base/collections';
import { baseLanguage, languageName } from '../../engine/text/languages';

// What the tags, letters and words of a corpus say of its languages. The editor guesses with these too.

/** Of these tags, the position of the one that suits `wanted` best: `en-US` suits `en`, and `zh-TW` suits `zh-Hant`. */
export function nearestLanguage(wanted: string, tags: readonly (string | undefined)[]): number | undefined {
  const inFull = (tag: string) => (languageName(tag) ? new Intl.Locale(tag).maximize().baseName : tag);
  const tests = [
    (tag: string) => tag.toLowerCase() === wanted.toLowerCase(),
    (tag: string) => inFull(tag) === inFull(wanted),
    (tag: string) => languageName(tag) !== undefined && baseLanguage(tag) === baseLanguage(wanted),
  ];
  return tests.map((suits) => tags.findIndex((tag) => tag !== undefined && suits(tag))).find((at) => at >= 0);
}

/** ISO 15924 codes, with the language that most text in that script is in. Latin says nothing of the language. */
const scripts = Object.entries({
  Latn: undefined,
  Hani: 'zh',
  Hira: 'ja',
  Hang: 'ko',
  Cyrl: 'ru',
  Arab: 'ar',
  Grek: 'el',
  Hebr: 'he',
  Thai: 'th',
  Deva: 'hi',
  Beng: 'bn',
  Taml: 'ta',
  Geor: 'ka',
  Armn: 'hy',
  Khmr: 'km',
}).map(([code, language]) => ({ code, language, letters: new RegExp(String.raw`\p{sc=${code}}`, 'gu') }));

function mainScript(text: string): (typeof scripts)[number] | undefined {
  const counts = new Map<(typeof scripts)[number], number>();
  // Japanese has as many Chinese characters as kana, but Chinese has no kana.
  for (const script of scripts)
    addTo(counts, script, (text.match(script.letters)?.length ?? 0) * (script.code === 'Hira' ? 10 : 1));
  const [[script, count]] = [...counts].sort(([, a], [, b]) => b - a);
  return count > 0 ? script : undefined;
}

/** Frequent words of some languages that the Latin script does not tell apart. */
const frequentWords = Object.entries({
  en: 'the is are and of you this that with it',
  de: 'der die das ist ein eine und ich nicht mit',
  fr: 'le les est une et je pas vous dans il',
  es: 'el los las es y está yo con por muy',
  it: 'il è che di non sono per gli della ho',
  pt: 'o os é um uma não eu você com em',
  nl: 'het een ik niet van zijn op dat je hij',
}).map(([tag, words]) => ({ tag, words: new Set(words.split(' ')) }));

/** A guess, by the script or else by frequent words. */
export function languageOfText(text: string): string | undefined {
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  const [best] = frequentWords
    .map(({ tag, words: frequent }) => ({ tag, hits: sum(words, (word) => Number(frequent.has(word))) }))
    .sort((a, b) => b.hits - a.hits);
  return mainScript(text)?.language ?? (best.hits > 0.08 * words.length ? best.tag : undefined);
}

const scriptAliases: Partial<Record<string, string>> = {
  Hans: 'Hani',
  Hant: 'Hani',
  Jpan: 'Hira',
  Kore: 'Hang',
};

/** Whether the text is mostly in the script that the language is usually written in. */
export function isInScriptOf(language: string, text: string): boolean {
  const { script = '' } = new Intl.Locale(language).maximize();
  return mainScript(text)?.code === (scriptAliases[script] ?? script);
}
