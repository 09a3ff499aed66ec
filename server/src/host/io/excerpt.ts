import { stat } from 'node:fs/promises';
import { throwIfAborted } from '../../base/pause';
import { linesOf } from '../../frontend/formats/grammar-file';
import { isGzip, UnreadableText } from './byte-source';
import { countLines, textBlocks } from './text-blocks';

/** VS Code stops highlighting at 20 Mi characters, and shows no file above 50 Mi to extensions. */
const mostBytesToOpen = 20 << 20;
/** About a million rules, and a few seconds. */
const mostBytesToLoad = 200 << 20;
const usualCompression = 5;

export async function fitsInEditor(path: string): Promise<boolean> {
  try {
    return (await stat(path)).size <= mostBytesToOpen && !(await isGzip(path));
  } catch {
    return true;
  }
}

export async function isQuickToLoad(path: string): Promise<boolean> {
  try {
    return (await stat(path)).size * ((await isGzip(path)) ? usualCompression : 1) <= mostBytesToLoad;
  } catch {
    return false;
  }
}

/** The lines from `from` up to `to`, or as many of them as can be read. */
export async function linesBetween(
  path: string,
  encoding: string | undefined,
  from: number,
  to: number,
  signal: AbortSignal,
): Promise<string[]> {
  const lines: string[] = [];
  let line = 0;
  try {
    for await (const block of textBlocks(path, { encoding })) {
      throwIfAborted(signal);
      const count = countLines(block);
      if (line + count > from) lines.push(...linesOf(block).slice(Math.max(0, from - line), to - line));
      if ((line += count) >= to) break;
    }
  } catch (error) {
    if (!(error instanceof UnreadableText)) throw error;
  }
  return lines;
}
