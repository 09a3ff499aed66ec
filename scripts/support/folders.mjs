import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

let parent;

/** A new folder that only this user can read, removed when the process ends. */
export function temporaryFolder(name) {
  parent ??= createParent();
  return mkdtempSync(join(parent, `${name}-`));
}

function createParent() {
  // VS Code puts sockets in its profile, and macOS's own temporary folder leaves too few of a socket's 104 bytes.
  const temporary = process.platform === 'darwin' ? '/tmp' : tmpdir();
  // Only the native function expands Windows' short names, such as RUNNER~1.
  const folder = realpathSync.native(mkdtempSync(join(temporary, 'xrs-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  // A signal would otherwise end the process without an exit event.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  return folder;
}

/** Writes `{ 'relative/path': content }` under a folder. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}
