import { renameSync } from 'node:fs';

const heldOpen = ['EPERM', 'EACCES', 'EBUSY'];
const waitsMs = [10, 20, 50, 100, 200, 500, 1000, 1000, 2000];

/**
 * Renames a file, replacing any at `to`. Windows refuses while another program has either file open, as virus
 * scanners and indexers briefly do with every new one, so there it is tried for five seconds.
 */
export function renameOver(from: string, to: string): void {
  for (const waitMs of process.platform === 'win32' ? waitsMs : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!heldOpen.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
  renameSync(from, to);
}
