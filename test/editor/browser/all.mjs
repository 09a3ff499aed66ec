// Runs the browser tests in one process, and so with one editor.
import { readdirSync } from 'node:fs';

for (const name of readdirSync(import.meta.dirname).filter((name) => name.endsWith('.test.mjs')))
  await import(`./${name}`);
