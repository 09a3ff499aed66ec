import { createReadStream, type ReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UserError } from '../../base/errors';

export const standardInput = '-';
/** Spent chunks lie in memory until the next collection, and that comes after so many chunks, whatever their size. */
export const chunkBytes = { quick: 1 << 18, thrifty: 1 << 16 };

/** Hears how much of a file has been read, as it is stored. */
export type OnProgress = (path: string, fraction: number) => void;

/** Reading cannot go on. The reader of the lines knows at which one. */
export class UnreadableText extends Error {
  constructor(
    message: string,
    readonly code: 'unreadable-file' | 'cut-off' = 'unreadable-file',
  ) {
    super(message);
  }
}

const causes: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program is using it',
  EMFILE: 'too many files are open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return causes[code] ?? message;
}

/** Gathers the first bytes into one chunk, unless a line ends before that many have come. */
export async function peek(
  chunks: AsyncIterable<Buffer>,
  bytes: number,
): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < bytes && !head.includes('\n')) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  return [head, resume(head, iterator)];
}

/** Puts back a chunk that was taken to be looked at. */
export async function* resume(taken: Buffer, rest: AsyncIterator<Buffer>): AsyncIterable<Buffer> {
  try {
    yield taken;
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
  } finally {
    await rest.return?.();
  }
}

export const startsLikeGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

export async function isGzip(path: string): Promise<boolean> {
  const handle = await open(path);
  try {
    const { buffer } = await handle.read(Buffer.alloc(2));
    return startsLikeGzip(buffer);
  } finally {
    await handle.close();
  }
}

const otherArchives: [magic: RegExp, name: string][] = [
  [/^425a683.3141/, 'bzip2'],
  [/^fd377a585a00/, 'xz'],
  [/^28b52ffd/, 'zstd'],
  [/^504b0304/, 'zip'],
];

async function* counted(
  chunks: AsyncIterable<Buffer>,
  path: string,
  onProgress: OnProgress,
): AsyncIterable<Buffer> {
  let read = 0;
  let size: number | undefined;
  for await (const chunk of chunks) {
    size ??= (await stat(path)).size;
    if (size > 0) onProgress(path, Math.min(1, (read += chunk.length) / size));
    yield chunk;
  }
}

/** Windows cannot replace or remove a file until it is closed. Elsewhere, to wait for that could be to wait on a pipe. */
async function release(file: ReadStream): Promise<void> {
  file.destroy();
  if (process.platform === 'win32' && !file.closed)
    await new Promise<void>((closed) => file.once('close', closed));
}

/** The bytes of a file, unpacked if it is gzip, whatever its name. */
export async function* bytesOf(
  path: string,
  onProgress?: OnProgress,
  chunkSize = chunkBytes.quick,
): AsyncIterable<Buffer> {
  let file: ReadStream | undefined;
  try {
    if (path !== standardInput) file = createReadStream(path, { highWaterMark: chunkSize });
    const stream = file ?? process.stdin;
    const [head, chunks] = await peek(
      onProgress && path !== standardInput ? counted(stream, path, onProgress) : stream,
      6,
    );
    const magic = head.toString('hex', 0, 6);
    const archive = otherArchives.find(([pattern]) => pattern.test(magic));
    if (archive)
      throw new UnreadableText(`This is a ${archive[1]} file. Unpack it, or compress it with gzip.`);
    // A failure reaches the loop that reads the result, so the callback has nothing to do.
    yield* startsLikeGzip(head)
      ? pipeline(Readable.from(chunks), createGunzip({ chunkSize }), () => {})
      : chunks;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined || error instanceof UnreadableText) throw error;
    if (code === 'Z_BUF_ERROR')
      throw new UnreadableText('The gzip data ends too early: the file is cut off.', 'cut-off');
    if (code.startsWith('Z_')) throw new UnreadableText(`The gzip data is damaged (${causeOf(error)}).`);
    throw new UserError(`Cannot read ${path}: ${causeOf(error)}.`);
  } finally {
    if (file) await release(file);
  }
}
