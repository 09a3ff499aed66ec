import { isLanguageTag } from '../../../server/src/engine/text/languages';
import { textBlocks } from '../../../server/src/host/io/text-blocks';
import {
  languagesOfHeadings,
  looksLikeHeader,
  nonTextIn,
} from '../../../server/src/frontend/formats/column-kinds';
import { languageOfText } from '../../../server/src/training/corpus-file/languages';
import { readRows } from '../../../server/src/frontend/formats/spreadsheet';
import { languagesInName, type CorpusPaths } from './find-corpora';

/** One language of a corpus, as its first lines show it. */
export interface CorpusSide {
  /** The path of a parallel file, or what `--columns` calls this side. */
  name: string;
  /** A guess. */
  language?: string;
  sentence: string;
}

const sampleBytes = 1 << 16;

const languageOfLines = (lines: readonly string[]) => languageOfText(lines.slice(0, 200).join(' '));

/** A file's first lines, or as many as can be read. Training says what is wrong with the file. */
async function headOf(path: string, encoding?: string): Promise<string> {
  let head = '';
  try {
    for await (const block of textBlocks(path, { encoding, chunkSize: sampleBytes, mayBeXml: true }))
      if ((head += block.toString()).length >= sampleBytes / 2) break;
    return head;
  } catch {
    return head;
  }
}

function tmxSides(head: string): CorpusSide[] {
  const sides = new Map<string, CorpusSide>();
  for (const [, written, segment] of head.matchAll(
    /<tuv\s[^>]*lang\s*=\s*["']([\w-]+)[^]*?<seg>([^]*?)<\/seg>/g,
  )) {
    const name = written.replaceAll('_', '-');
    const sentence = segment.replace(/<(bpt|ept|it|ph|ut)\b[^>]*(?<!\/)>[^<]*|<[^>]*>/g, '');
    if (isLanguageTag(name) && !sides.has(name.toLowerCase()))
      sides.set(name.toLowerCase(), { name, language: name, sentence });
  }
  const source = sides.get(/srclang\s*=\s*["']([\w-]+)/.exec(head)?.[1].toLowerCase() ?? '');
  return [...new Set([source ?? [], ...sides.values()].flat())];
}

async function firstRows(path: string, head: string): Promise<string[][]> {
  // Few lines, and an even number of quotes, so that the sample does not end within a quoted cell.
  const lines = head.split('\n', 200);
  while (lines.length > 100 && lines.join('').split('"').length % 2 === 0) lines.pop();
  try {
    const sheet = await readRows(path, [Buffer.from(`${lines.join('\n')}\n`)]);
    for await (const batch of sheet?.rows ?? [])
      return batch
        .map(({ cells }) => cells)
        .filter((cells) => cells.filter((cell) => cell.trim()).length >= 2);
    return [];
  } catch {
    return [];
  }
}

function tableSides(path: string, rows: string[][]): CorpusSide[] {
  const header = looksLikeHeader(rows.at(0) ?? []) ? rows.shift() : undefined;
  const languages = languagesOfHeadings(header ?? []);
  const columns = (rows.at(0) ?? []).flatMap((_, at) => {
    const lines = rows.map((cells) => cells[at] ?? '');
    const side = {
      name: String(at + 1),
      sentence: lines[0],
      language: languages.at(at),
    };
    return nonTextIn(lines) ? [] : { side, lines };
  });
  const labelled = columns.filter(({ side }) => side.language);
  if (labelled.length >= 2) return labelled.map(({ side }) => side);
  const guesses = columns.slice(0, 2).map(({ side, lines }) => side.language ?? languageOfLines(lines));
  // A name such as `deu-eng` need not be in the order of the columns.
  const named = languagesInName(path).slice(-2);
  if (guesses[0] === named[1] || guesses[1] === named[0]) named.reverse();
  return guesses.map((guess, at) => ({
    ...columns[at].side,
    language: named.length === 2 ? named[at] : guess,
  }));
}

/** The sides of a corpus, in its own order. There are fewer than two if a single file does not seem to hold pairs. */
export async function sampleCorpus(paths: CorpusPaths, encoding?: string): Promise<CorpusSide[]> {
  const heads = await Promise.all(paths.map((path) => headOf(path, encoding)));
  if (paths.length === 1)
    return /<tmx\b/.test(heads[0])
      ? tmxSides(heads[0])
      : tableSides(paths[0], await firstRows(paths[0], heads[0]));
  return paths.map((name, at) => {
    const lines = heads[at].split('\n');
    return { name, sentence: lines[0], language: languagesInName(name).at(-1) ?? languageOfLines(lines) };
  });
}
