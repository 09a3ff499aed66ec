import type { Position } from '../base/range';
import { detect } from '../frontend/formats/detect';
import type { FormatName } from '../frontend/formats/grammar-file';
import { exampleIn, numberedPair } from '../frontend/xrs/examples';
import type { Context } from './context';
import type { Files } from './environment';
import { hoverInExcerpt } from './hover/excerpt';
import type { Hover } from './hover/hover';

/** Some lines of a file that is compressed or too large for the editor. */
export interface Excerpt {
  firstLine: number;
  text: string;
}

const linesAround = 100;

export async function excerptAround(
  { workspace, files }: Context,
  path: string,
  line: number,
  signal: AbortSignal,
): Promise<Excerpt | undefined> {
  if (workspace.documents.has(path) || (await files.fitsInEditor(path))) return undefined;
  const firstLine = Math.max(0, line - linesAround);
  const lines = await files.linesBetween(path, firstLine, line + linesAround + 1, signal);
  return { firstLine, text: lines.join('\n') };
}

/** Some lines of the file that hold the example to which `line` refers by number. */
async function findExample(files: Files, path: string, line: string): Promise<string[]> {
  const { number, pair } = exampleIn(line) ?? {};
  if (number === undefined || pair !== undefined) return [];
  for await (const lines of files.readLines(path))
    if (numberedPair(lines, number) !== undefined) return lines;
  return [];
}

export async function hoverInClosedFile(
  { workspace, files, analysis, linkTo }: Context,
  path: string,
  excerpt: Excerpt,
  position: Position,
): Promise<Hover | undefined> {
  let project = workspace.lastProjectWith(path);
  if (!project && (await files.isQuickToLoad(path))) {
    analysis.keepLoaded(path);
    project = await workspace.projectFor(path, { asRoot: true });
  }
  const format = project?.file(path)?.format ?? files.statedFormat(path) ?? (await files.detectFormat(path));
  const linesWithExample = await findExample(files, path, excerpt.text.split('\n')[position.line] ?? '');
  return hoverInExcerpt({ ...excerpt, path, format, linesWithExample }, position, project, linkTo);
}

export function formatOfOpening({ files }: Context, path: string, opening: string): FormatName | undefined {
  const { format, isRecognised } = detect(opening.replace(/\r\n?/g, '\n'));
  return files.statedFormat(path) ?? (isRecognised ? format : undefined);
}
