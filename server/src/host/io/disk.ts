import { realpath, stat } from 'node:fs/promises';
import type { Diagnostic } from '../../base/diagnostic';
import { limits } from '../../base/limits';
import { rangeOnLine } from '../../base/range';
import { formatCount } from '../../base/wording';
import { detect, linesThatShowFormat, whyNotXrs, type Detected } from '../../frontend/formats/detect';
import { formats, readerFor } from '../../frontend/formats/formats';
import type { FileReader, FormatName, GrammarFile } from '../../frontend/formats/grammar-file';
import type { FileAccess } from '../../frontend/project/load';
import { chunkBytes, UnreadableText } from './byte-source';
import { whyNoFile } from './file-kind';
import { readFormTable } from './form-table-file';
import { readWeights } from './inputs';
import { readModel } from './model-file';
import { countLines, textBlocks, type TextOptions } from './text-blocks';

export interface ReadOptions extends Pick<TextOptions, 'encoding' | 'onProgress'> {
  format?: FormatName;
}

export interface Reading extends Pick<GrammarFile, 'format' | 'assumption' | 'openEndLine'> {
  error?: Diagnostic;
}

const mostBytesOfAnOpening = 1 << 20;

/** A file's first blocks, as many as show its format. One may be as short as a line. */
class Opening {
  private readonly blocks: Buffer[] = [];
  private lines = 0;
  private bytes = 0;

  get isComplete(): boolean {
    return this.lines >= linesThatShowFormat || this.bytes >= mostBytesOfAnOpening;
  }

  add(block: Buffer): void {
    this.blocks.push(block);
    this.lines += countLines(block);
    this.bytes += block.length;
  }

  get text(): string {
    return Buffer.concat(this.blocks).toString('utf8');
  }
}

/** Hands on a file's blocks, and returns what reading them showed. */
export async function readBlocks(
  path: string,
  { format, encoding, onProgress, chunkSize }: ReadOptions & Pick<TextOptions, 'chunkSize'>,
  take: (
    block: Buffer,
    firstLine: number,
    format: FormatName,
    openEndLine: number | undefined,
  ) => void | Promise<void>,
): Promise<Reading> {
  const reading: Reading = { format: format ?? 'xrs' };
  let lines = 0;
  let opening = format ? undefined : new Opening();
  const waiting: { block: Buffer; firstLine: number; openEndLine?: number }[] = [];
  const handOn = async () => {
    const [text, isWholeFile] = [opening?.text, !opening?.isComplete];
    opening = undefined;
    if (text !== undefined) {
      Object.assign(reading, detect(text));
      const message = reading.format === 'xrs' ? whyNotXrs(path, text, isWholeFile) : undefined;
      if (message) reading.error = { path, range: rangeOnLine(0, 0, 1), code: 'unknown-format', message };
    }
    if (reading.error) return;
    for (const { block, firstLine, openEndLine } of waiting.splice(0))
      await take(block, firstLine, reading.format, openEndLine);
  };
  const onOpenEnd = () => (reading.openEndLine = lines);
  const readAll = async () => {
    for await (const block of textBlocks(path, { encoding, onProgress, chunkSize, onOpenEnd })) {
      waiting.push({ block, firstLine: lines, openEndLine: reading.openEndLine });
      lines += countLines(block);
      opening?.add(block);
      if (!opening || opening.isComplete) await handOn();
      if (reading.error) return;
    }
  };
  try {
    await readAll().finally(handOn);
  } catch (error) {
    if (!(error instanceof UnreadableText)) throw error;
    reading.error ??= { path, range: rangeOnLine(lines, 0, 0), code: error.code, message: error.message };
  }
  return reading;
}

export function withReading(file: GrammarFile, { assumption, openEndLine, error }: Reading): GrammarFile {
  return {
    ...file,
    assumption,
    openEndLine,
    diagnostics: file.diagnostics.concat(error ?? []),
    isIncomplete: file.isIncomplete === true || error !== undefined,
  };
}

/** A file that cannot be read to its end gives what came before, and a diagnostic that says why. */
export async function readGrammarFile(path: string, options: ReadOptions = {}): Promise<GrammarFile> {
  let reader: FileReader | undefined;
  const reading = await readBlocks(
    path,
    { ...options, chunkSize: chunkBytes.thrifty },
    (block, _, format) => {
      (reader ??= readerFor(format, path)).push(block);
      if (reader.diagnosticCount > limits.diagnosticsKept) {
        throw new UnreadableText(
          `Reading stopped after ${formatCount(limits.diagnosticsKept)} diagnostics. Is this a file in ${formats[format].title} format?`,
        );
      }
    },
  );
  return withReading((reader ?? readerFor(reading.format, path)).finish(), reading);
}

/** Only regular files count: reading a pipe or a device that a grammar names might never end. */
export async function identifyOnDisk(path: string): Promise<string | undefined> {
  try {
    return (await stat(path)).isFile() ? await realpath(path) : undefined;
  } catch {
    return undefined;
  }
}

export async function detectOnDisk(path: string, { encoding }: ReadOptions): Promise<Detected> {
  const opening = new Opening();
  try {
    for await (const block of textBlocks(path, { encoding, chunkSize: chunkBytes.thrifty })) {
      opening.add(block);
      if (opening.isComplete) break;
    }
  } catch (error) {
    if (!(error instanceof UnreadableText)) throw error;
  }
  return detect(opening.text);
}

export function diskAccess({ encoding, onProgress }: ReadOptions, withModel: boolean): FileAccess {
  return {
    identify: identifyOnDisk,
    whyNoFile,
    readWeights: (path) => readWeights(path, encoding),
    readModel: withModel ? (path) => readModel(path, { encoding, onProgress }) : undefined,
    readFormTable: (path) => readFormTable(path, { encoding, onProgress }),
    read: (path, format) => readGrammarFile(path, { format, encoding, onProgress }),
  };
}
