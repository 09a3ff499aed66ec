import { randomUUID } from 'node:crypto';
import { createWriteStream, openSync, type WriteStream } from 'node:fs';
import { chmod, readFile, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip, gunzipSync } from 'node:zlib';
import { readLines } from './inputs';
import { removedAfter, writeFailure } from './scratch';
import { evidentEncoding } from './text-blocks';

type Content = Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

const charactersPerPiece = 1 << 16;

/** Lines in pieces that are worth a write. */
export function* inPieces(lines: Iterable<string>, encoding: BufferEncoding = 'utf8'): Iterable<Buffer> {
  let text = '';
  for (const line of lines) {
    if ((text += `${line}\n`).length < charactersPerPiece) continue;
    yield Buffer.from(text, encoding);
    text = '';
  }
  yield Buffer.from(text, encoding);
}

/** Writes a file beside the old one and then renames it, so that a failure leaves the old one whole. */
export async function replaceFile(
  path: string,
  content: Content,
  gzip = path.endsWith('.gz'),
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const write = (file: WriteStream) =>
    gzip ? pipeline(Readable.from(content), createGzip(), file) : pipeline(Readable.from(content), file);
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}`);
  try {
    if (old && !old.isFile()) return await write(createWriteStream(target));
    await removedAfter(draft, async () => {
      // Opened at once, or a quick failure would remove the draft before it was made.
      const fd = openSync(draft, 'wx', old?.mode);
      await write(createWriteStream(draft, { fd, flush: true }));
      if (old) await chmod(draft, old.mode);
      await rename(draft, target);
    });
  } catch (error) {
    throw writeFailure(path, error);
  }
}

export interface EditableFile {
  /** With its own line ends, and without a byte-order mark. */
  text: string;
  /** Replaces the file, keeping its Unicode form, byte-order mark and compression. */
  save(text: string): Promise<void>;
}

export async function openForEditing(path: string): Promise<EditableFile> {
  // Refuses what is no text, with the line and the cause.
  for await (const lines of readLines(path)) void lines;
  const stored = await readFile(path);
  const isGzip = stored[0] === 0x1f && stored[1] === 0x8b;
  const bytes = isGzip ? gunzipSync(stored) : stored;
  const encoding = evidentEncoding(bytes) ?? 'utf-8';
  const whole = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const mark = whole.startsWith('\ufeff') ? '\ufeff' : '';
  return {
    text: whole.slice(mark.length),
    save(text) {
      const encoded = Buffer.from(mark + text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
      return replaceFile(path, [encoding === 'utf-16be' ? encoded.swap16() : encoded], isGzip);
    },
  };
}
