// Runs every browser test in one process, and so with one editor.
import { readdirSync } from 'node:fs';

for (const name of readdirSync(import.meta.dirname))
  if (name.endsWith('.test.mjs')) await import(`./${name}`);
