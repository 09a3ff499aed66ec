import { addTo } from '../../base/collections';
import { baseLanguage, intendedTag, languageName } from '../../engine/text/languages';

// What the names and the letters of a corpus say of its languages. The editor guesses with these too.

/** The language that a column's heading names, as in `de`, `German`, `Deutsch` or `text_de`. */
export function languageOfLabel(label: string): string | undefined {
  const known = (name: string) => {
    const tag = intendedTag(name);
    return tag !== undefined && languageName(tag) !== undefined ? tag : undefined;
  };
  const words = label.trim().split(/[\s_()]+/);
  if (words.length > 4) return undefined;
  const [name, ...others] = words.filter((word) => word !== '' && !headingWord.test(word));
  if (name === undefined) return undefined;
  if (others.length === 0) return known(name);
  // `en_US`, or `English (US)`.
  return /^\S+_\w\w$/.test(label) ? known(label) : label.includes('(') ? known(name) : undefined;
}

const headingWord =
  /^(source|src|target|tgt|trg|original|translations?|reference|ref|input|output|text|sentences?|segment|language|lang|id|\d+)$/i;

export function isHeading(cell: string): boolean {
  const words = cell.trim().split(/[\s_-]+/);
  const isPlain =
    /\p{L}/u.test(cell) && words.every((word) => headingWord.test(word.replace(/(?<=\D)\d$/, '')));
  return isPlain || languageOfLabel(cell) !== undefined;
}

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

export function languageOfScript(text: string): string | undefined {
  return mainScript(text)?.language;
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
