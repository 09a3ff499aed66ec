import { randomUUID } from 'node:crypto';
import { createWriteStream, rmSync } from 'node:fs';
import { chmod, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip, gunzipSync } from 'node:zlib';
import { UserError } from '../base/errors';
import { causeOf } from './byte-source';
import { readLines } from './inputs';
import { evidentEncoding } from './text-blocks';

type Content = Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

const interrupts = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes a file beside the old one and then renames it, so that a failure leaves the old one whole. */
export async function replaceFile(
  path: string,
  content: Content,
  gzip = path.endsWith('.gz'),
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const isSpecial = old !== undefined && !old.isFile();
  const written = isSpecial
    ? target
    : join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}`);
  const cleanUp = (signal: NodeJS.Signals) => {
    rmSync(written, { force: true });
    process.kill(process.pid, signal);
  };
  if (!isSpecial) for (const signal of interrupts) process.once(signal, cleanUp);
  try {
    const file = createWriteStream(written, { flush: !isSpecial });
    await (gzip
      ? pipeline(Readable.from(content), createGzip(), file)
      : pipeline(Readable.from(content), file));
    if (isSpecial) return;
    if (old) await chmod(written, old.mode);
    await rename(written, target);
  } catch (error) {
    if (!isSpecial) await rm(written, { force: true });
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new UserError(`Cannot write ${path}: ${causeOf(error)}.`);
  } finally {
    for (const signal of interrupts) process.off(signal, cleanUp);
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
