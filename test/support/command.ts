import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeFiles } from '../../scripts/support/folders.mjs';

export const command = resolve(import.meta.dirname, '../../dist/xrs.js');

/** Runs the built command. */
export function xrs(args, { input = '', cwd = undefined } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], {
    input,
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const lines = stdout.split('\n').slice(0, -1);
  return { status, stdout, stderr, lines, json: () => lines.map((line) => JSON.parse(line)) };
}

/** A folder with these files, for the length of one test. */
export function folderWith(files) {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'xrs 試験-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  writeFiles(folder, files);
  return folder;
}
