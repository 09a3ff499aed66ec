import { stat } from 'node:fs/promises';
import { throwIfAborted } from '../../base/pause';
import { linesOf } from '../../frontend/formats/grammar-file';
import { hoverInExcerpt } from '../../ide/hover/excerpt';
import { UnreadableText } from '../../host/io/byte-source';
import { detectOnDisk } from '../../host/io/disk';
import { countLines, textBlocks } from '../../host/io/text-blocks';
import { isGzip } from '../../host/io/byte-source';
import type { Session } from '../session';
import { pathOf } from '../uris';

const linesAround = 100;
/** VS Code stops highlighting at 20 Mi characters, and shows no file above 50 Mi to extensions. */
const mostBytesToOpen = 20 << 20;
/** About a million rules, and a few seconds. */
const mostBytesToLoad = 200 << 20;
const usualCompression = 5;

async function canBeOpened(path: string): Promise<boolean> {
  try {
    return (await stat(path)).size <= mostBytesToOpen && !(await isGzip(path));
  } catch {
    return true;
  }
}

async function isQuickToLoad(path: string): Promise<boolean> {
  try {
    return (await stat(path)).size * ((await isGzip(path)) ? usualCompression : 1) <= mostBytesToLoad;
  } catch {
    return false;
  }
}

async function linesBetween(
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

export function serveExcerpts(session: Session): void {
  session.onRequest('xrs/excerpt', async ({ uri, line }, signal) => {
    const path = pathOf(uri);
    if (session.workspace.documents.has(path) || (await canBeOpened(path))) return null;
    const firstLine = Math.max(0, line - linesAround);
    const { encoding } = session.fileSettings.optionsFor(path);
    const lines = await linesBetween(path, encoding, firstLine, line + linesAround + 1, signal);
    return { firstLine, text: lines.join('\n') };
  });

  session.onRequest('xrs/hoverInExcerpt', async ({ uri, firstLine, text, position }) => {
    const path = pathOf(uri);
    const options = session.fileSettings.optionsFor(path);
    let project = session.workspace.lastProjectWith(path);
    if (!project && (await isQuickToLoad(path))) {
      session.analysis.keepLoaded(path);
      project = await session.workspace.projectFor(path, { asRoot: true });
    }
    const format =
      project?.file(path)?.format ?? options.format ?? (await detectOnDisk(path, options)).format;
    return hoverInExcerpt({ path, format, firstLine, text }, position, project, session.linkTo) ?? null;
  });
}
