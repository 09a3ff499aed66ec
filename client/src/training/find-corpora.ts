import { basename, dirname, join } from 'node:path';
import { append, lazy } from '../../../server/src/base/collections';
import { commonLanguages, languageName } from '../../../server/src/engine/text/languages';
import { cluesOf, notCorpus, packaging, wordsOf } from './suggest-files';

/** The path of a file with both languages, or those of two parallel files. */
export type CorpusPaths = [string] | [string, string];

export const isCorpusFileName = (path: string) => /\.(tsv|csv|tmx)(\.gz)?$/i.test(path);

const tagsByName = lazy(
  () => new Map([...commonLanguages()].map(([tag, name]) => [name.toLowerCase(), tag])),
);
const sideWord = /^(source|src|target|tgt|trg)$/;

function languageOfWord(word: string): string | undefined {
  if (packaging.test(word) || sideWord.test(word)) return undefined;
  return /^[a-z]{2,3}$/.test(word) && languageName(word)
    ? new Intl.Locale(word).language
    : tagsByName().get(word);
}

/** The languages in a file's name, as in `pairs.en-de.tsv`, `train.deu` or `German.txt`. */
export function languagesInName(path: string): string[] {
  return wordsOf(basename(path)).flatMap((word) => languageOfWord(word) ?? []);
}

/** Files whose names differ only in the language, two by two. English or the source comes first. */
function parallelFiles(paths: readonly string[]): CorpusPaths[] {
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    if (notCorpus.test(path) || cluesOf(path).content !== 'sentences') continue;
    const words = wordsOf(basename(path));
    const at = words.findLastIndex((word) => sideWord.test(word) || languageOfWord(word));
    if (at >= 0) append(groups, join(dirname(path), words.with(at, '*').join('.')), path);
  }
  const isEnglish = (path: string) => Number(languagesInName(path).at(-1) === 'en');
  return [...groups.values()].flatMap((group) => {
    const [first, ...others] = group.sort((a, b) => isEnglish(b) - isEnglish(a));
    return others.map((other): CorpusPaths => [first, other]);
  });
}

/**
 * The corpora among these files: that of the active file first, and development and test sets last. `tables` are the
 * files that hold pairs although their names do not say so.
 */
export function findCorpora(
  paths: readonly string[],
  tables: readonly string[],
  active?: string,
): CorpusPaths[] {
  const all = [...new Set(paths)].sort();
  const holdsPairs = (path: string) => isCorpusFileName(path) || tables.includes(path);
  const rank = (corpus: CorpusPaths) =>
    active !== undefined && corpus.includes(active) ? 0 : cluesOf(corpus[0]).part === 'train' ? 1 : 2;
  return [
    ...all.filter(holdsPairs).map((path): CorpusPaths => [path]),
    ...parallelFiles(all.filter((path) => !holdsPairs(path))),
  ].sort((a, b) => rank(a) - rank(b));
}
