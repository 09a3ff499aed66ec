// Runs the browser tests in one process, and so with one editor.
import { readdirSync } from 'node:fs';
import { test } from 'node:test';

// Each costs half a minute, and the suite must stay under 15. Protocol tests cover most of the same features.
const onlyInFull = ['editing', 'explanation', 'language-model', 'rule-files', 'testing', 'workspaces'].map(
  (name) => `${name}.test.mjs`,
);

for (const name of readdirSync(import.meta.dirname).filter((name) => name.endsWith('.test.mjs'))) {
  if (process.env.XRS_FULL || !onlyInFull.includes(name)) await import(`./${name}`);
  else test(name, { skip: 'set XRS_FULL=1 to run it' });
}
