import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { startsLikeGzip } from './byte-source';
import { readLines } from './inputs';
import { replaceFile } from './replace-file';
import { evidentEncoding } from './text-blocks';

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
  const isGzip = startsLikeGzip(stored);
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
