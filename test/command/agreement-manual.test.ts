import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const page = readFileSync(join(import.meta.dirname, '../../docs/agreement.md'), 'utf8');

it('the examples of the page on agreement make a grammar whose tests pass', () => {
  const grammar = [...page.matchAll(/^```xrs\n([^]*?)^```/gm)].map(([, text]) => text).join('\n');
  const tables = [...page.matchAll(/This is `(\S+)`:\n\n```tsv\n([^]*?)^```/gm)].map(([, name, text]) => [
    name,
    text,
  ]);
  const cwd = folderWith({ 'main.xrs': grammar, ...Object.fromEntries(tables) });
  const { stdout, stderr } = xrs(['test', 'main.xrs'], { cwd });
  const count = grammar.match(/^test /gm)!.length;
  expect((stdout + stderr).trim()).toBe(`${count} tests: ${count} passed, 0 failed`);
});
