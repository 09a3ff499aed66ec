import { lstat, stat } from 'node:fs/promises';

/** Why a path that exists is no file that can be read, as in `is a folder`. Undefined if nothing is there. */
export async function whyNoFile(path: string): Promise<string | undefined> {
  try {
    const status = await stat(path);
    if (status.isFile()) return undefined;
    if (status.isDirectory()) return 'is a folder';
    return status.isFIFO() ? 'is a pipe' : status.isSocket() ? 'is a socket' : 'is a device';
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EACCES' || code === 'EPERM') return 'lies where permission is denied';
    const link = await lstat(path).catch(() => undefined);
    return link?.isSymbolicLink() ? 'is a link that leads to no file' : undefined;
  }
}
