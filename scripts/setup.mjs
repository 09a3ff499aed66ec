// This file and its imports run before any dependency is installed.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { main } from './support/main.mjs';
import { root } from './support/paths.mjs';
import { runNpmDownload } from './support/programs.mjs';

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

await main(() => {
  // npm writes its own copy of the lock file last, so an interrupted install has none.
  if (modified('node_modules/.package-lock.json') >= modified('package-lock.json')) return;
  // No dependency needs its install script, and some of those scripts download binaries.
  runNpmDownload(['ci', '--include=dev', '--ignore-scripts']);
});
