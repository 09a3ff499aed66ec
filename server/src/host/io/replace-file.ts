import { randomUUID } from 'node:crypto';
import { createWriteStream, openSync, type WriteStream } from 'node:fs';
import { access, chmod, constants, realpath, stat } from 'node:fs/promises';
import { devNull } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { UserError } from '../../base/errors';
import { inPieces, type Pieces } from './pieces';
import { renameOver } from './rename';
import { removedAfter } from './scratch';
import { writeFailure } from './write-failure';

/** Node would make a file of such a name, which Windows' own tools can then neither open nor delete. */
function isWindowsDevice(path: string): boolean {
  return process.platform === 'win32' && /^(nul|con|prn|aux|com[1-9]|lpt[1-9])$/i.test(basename(path));
}

/** Writes a file beside the old one and then renames it, so that a failure leaves the old one whole. */
export async function replaceFile(path: string, content: Pieces, gzip = path.endsWith('.gz')): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const write = (file: WriteStream) =>
    gzip ? pipeline(Readable.from(content), createGzip(), file) : pipeline(Readable.from(content), file);
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}`);
  try {
    if (isWindowsDevice(path)) {
      if (basename(path).toLowerCase() === 'nul') return await write(createWriteStream(devNull));
      throw new UserError(`Cannot write ${path}: Windows keeps that name for a device.`);
    }
    if (old && !old.isFile()) return await write(createWriteStream(target));
    // Renaming asks only the folder for permission.
    if (old) await access(target, constants.W_OK);
    await removedAfter(draft, async () => {
      // Opened at once, or a quick failure would remove the draft before it was made.
      const fd = openSync(draft, 'wx', old?.mode);
      await write(createWriteStream(draft, { fd, flush: true }));
      if (old) await chmod(draft, old.mode);
      renameOver(draft, target);
    });
  } catch (error) {
    throw writeFailure(path, error);
  }
}

export function saveLines(path: string, lines: Iterable<string>): Promise<void> {
  return replaceFile(path, inPieces(lines));
}
