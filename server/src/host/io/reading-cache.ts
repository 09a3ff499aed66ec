import { createHash } from 'node:crypto';
import { mkdir, readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { sum } from '../../base/collections';
import { replaceFile } from './replace-file';
import { readSnapshot, snapshotOf } from './snapshot';

const mebibyte = 2 ** 20;
const sizes = { leastEntry: 4 * mebibyte, mostEntry: 1024 * mebibyte, total: 2048 * mebibyte };
const abandonedAfterMs = 3_600_000;
/** An entry, or the draft of one. Nothing else in the folder is ever removed. */
const ownName = /^[\da-f]{32}\.snapshot$|^\.[\da-f]{32}\.snapshot\./;

export function defaultCacheFolder(): string {
  const name = 'xrs-workbench';
  // env-paths heeds this variable only on Linux.
  const { XDG_CACHE_HOME } = process.env;
  return XDG_CACHE_HOME ? join(XDG_CACHE_HOME, name) : envPaths(name, { suffix: '' }).cache;
}

/** Changes whenever the file does: a program can set a file's time of modification, but not its time of change. */
export async function stampOf(path: string): Promise<string> {
  const status = await stat(path).catch(() => undefined);
  return `${status?.ino} ${status?.size} ${status?.mtimeMs} ${status?.ctimeMs}`;
}

/** Keeps what was read from large files between runs. It only saves time, so no failure of it is an error. */
export class ReadingCache {
  constructor(private readonly folder: string) {}

  /** `way` is all besides the file that the result depends on. `isWorthKeeping` may turn down a fresh result. */
  async through<Content>(
    path: string,
    way: string,
    read: () => Promise<Content>,
    isWorthKeeping: (content: Content) => boolean,
  ): Promise<Content> {
    const entry = join(
      this.folder,
      `${createHash('sha256').update(`${path}\0${way}`).digest('hex').slice(0, 32)}.snapshot`,
    );
    // Another build of the program may read a file differently, or hold it in another form.
    const stampNow = async () => `${await stampOf(path)} ${await stampOf(__filename)}`;
    const stamp = await stampNow();
    const kept = (await readSnapshot(entry).catch(() => undefined)) as
      { stamp: string; content: Content } | undefined;
    if (kept?.stamp === stamp) {
      utimes(entry, new Date(), new Date()).catch(() => {});
      return kept.content;
    }
    const content = await read();
    if (isWorthKeeping(content) && (await stampNow()) === stamp)
      setImmediate(() => this.keep(entry, { stamp, content }).catch(() => {}));
    return content;
  }

  private async keep(entry: string, data: unknown): Promise<void> {
    const parts = snapshotOf(data);
    const bytes = sum(parts, ({ length }) => length);
    if (bytes < sizes.leastEntry || bytes > sizes.mostEntry) return;
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    await this.makeRoom(bytes);
    await replaceFile(entry, parts);
  }

  /** Removes the entries used longest ago, and drafts that a killed process left. */
  private async makeRoom(needed: number): Promise<void> {
    const names = (await readdir(this.folder)).filter((name) => ownName.test(name));
    const files = await Promise.all(
      names.map(async (name) => ({ name, ...(await stat(join(this.folder, name))) })),
    );
    let used = needed;
    for (const { name, size, mtimeMs } of files.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
      const goes = name.startsWith('.')
        ? Date.now() - mtimeMs > abandonedAfterMs
        : (used += size) > sizes.total;
      if (goes) await rm(join(this.folder, name), { force: true });
    }
  }
}
