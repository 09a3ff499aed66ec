import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { findOnPath } from '../../scripts/support/programs.mjs';
import { command, folderWith } from '../support/command';

const page = readFileSync(join(import.meta.dirname, '../../docs/tutorial.md'), 'utf8');
const blocks = /([^\n]*)\n\n```(\w*)\n([^]*?)^```/gm;
const fileInstruction = /(Save|Add) this (?:as|to) `([^`]+)`:$/;

/** What a terminal shows after these lines are typed into it. */
function transcriptOf(commands: string[], cwd: string): string {
  const env = { ...process.env, NODE: process.execPath, XRS: command };
  const shown = commands.map((line) => {
    const script = `xrs() { "$NODE" "$XRS" "$@"; }; exec 2>&1; ${line}`;
    return `$ ${line}\n${spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' }).stdout}`;
  });
  return shown.join('');
}

it.runIf(findOnPath('sh'))('the tutorial shows what its commands print', () => {
  const cwd = folderWith({});
  const steps = [...page.matchAll(blocks)];
  expect(steps).toHaveLength(page.match(/^```/gm).length / 2);
  for (const [, lead, language, text] of steps) {
    if (language === 'console') {
      expect.soft(transcriptOf(text.match(/(?<=^\$ )(.*\\\n)*.*/gm), cwd)).toBe(text);
      continue;
    }
    expect(lead).toMatch(fileInstruction);
    const [, verb, name] = fileInstruction.exec(lead);
    (verb === 'Save' ? writeFileSync : appendFileSync)(join(cwd, name), text);
  }
});
