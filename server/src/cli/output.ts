import { access, constants, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { UserError } from '../base/errors';
import { standardInput } from '../host/io/byte-source';
import { identifyOnDisk } from '../host/io/disk';
import type { Pieces } from '../host/io/pieces';
import { replaceFile } from '../host/io/replace-file';
import { writeFailure } from '../host/io/write-failure';
import { writePieces } from './terminal';

/** Writes to the file that `-o` names, or to standard output. */
export function writeOutput(path: string | undefined, pieces: Pieces): Promise<void> {
  return path === undefined || path === standardInput ? writePieces(pieces) : replaceFile(path, pieces);
}

/** Fails before a long run starts if its output cannot be written, or would replace one of its inputs. */
export async function checkOutput(
  path: string | undefined,
  inputs: readonly (string | undefined)[],
): Promise<void> {
  if (path === undefined || path === standardInput) return;
  const identity = await identifyOnDisk(path);
  for (const input of identity === undefined ? [] : inputs)
    if (input !== undefined && (await identifyOnDisk(input)) === identity)
      throw new UserError(`The output would replace ${path}, which is an input. Give it a file of its own.`);
  const old = await stat(path).catch(() => undefined);
  if (old?.isDirectory()) throw new UserError(`Cannot write ${path}: it is a folder.`);
  await access(old ? path : dirname(path), constants.W_OK).catch((error: unknown) => {
    throw writeFailure(path, error);
  });
}
