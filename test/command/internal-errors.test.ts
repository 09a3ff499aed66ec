import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../../scripts/support/paths.mjs';
import { command, folderWith } from '../support/command';

/** Runs the command with a bug that `plant`, a script loaded first, puts into it. */
function runWithBug(plant: string, args: string[]) {
  const cwd = folderWith({ 'plant.cjs': plant, 'g.xrs': 'X ::= a -> b\n', 'in.txt': 'a\n' });
  return spawnSync(process.execPath, ['-r', './plant.cjs', command, ...args], { cwd, encoding: 'utf8' });
}

const marked = /^xrs: internal error\. This is a bug in xRs Workbench.*\nTypeError: planted\n/;

it('reports a bug as ours, with the file and line of the source', () => {
  const { status, stderr } = runWithBug("process.stdout.write = () => { throw new TypeError('planted'); };", [
    'translate',
    'g.xrs',
    'in.txt',
  ]);
  expect(status).toBe(2);
  expect(stderr).toMatch(marked);
  const [, file, line] = /\((server\/src\/.*\.ts):(\d+)\)/.exec(stderr);
  expect(readFileSync(join(root, file), 'utf8').split('\n')[line - 1]).toContain('process.stdout.write(');
});

it('reports a bug that nothing catches in the same way', () => {
  const { status, stderr } = runWithBug("setImmediate(() => Promise.reject(new TypeError('planted')));", [
    'lint',
    'g.xrs',
  ]);
  expect(status).toBe(2);
  expect(stderr).toMatch(marked);
});

it("gives the user's error no stack", () => {
  const { status, stderr } = runWithBug('', ['translate', 'missing.xrs', 'in.txt']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^xrs: .*missing\.xrs.*\n$/);
});
