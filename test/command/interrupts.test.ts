import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { command, folderWith, xrs } from '../support/command';
import { corpusFlags, toyCorpus } from '../support/toy-corpus';

const corpus = `ghkm ${corpusFlags('ghkm').join(' ')}`;
const train = `train ${corpus} --dev-source dev.tree --dev-target dev.translation -o model`;
const writers = {
  fmt: 'fmt g.xrs',
  test: 'test g.xrs --update',
  convert: 'convert g.xrs --to cdec -o old',
  filter: 'filter g.xrs --top 1 -o old.gz',
  extract: `extract ${corpus} -o old`,
  merge: 'merge shard -o old',
  lm: 'lm train.translation -o old',
  tune: 'tune g.xrs --source a --reference a --order 1 -o old',
  train,
};

const files = {
  ...toyCorpus,
  'g.xrs': 'X   ::= a -> b\nX ::= a -> a {prob=0.1}\ntest a => c\n',
  a: 'a\n',
  old: 'old',
  'old.gz': 'old',
  'model/rules.xrs': 'old',
  'scratch/.keep': '',
  // Ctrl+C at the last moment: all is written, and the flush to the disk has begun.
  'interrupt.cjs': `require('node:fs').fsync = () => {
    process.kill(process.pid, 'SIGINT');
    setTimeout(() => {}, 60_000);
  };`,
};

function contentsOf(folder) {
  const read = (path) => (statSync(path).isFile() ? readFileSync(path, 'utf8') : 'a folder');
  return Object.fromEntries(
    readdirSync(folder, { recursive: true }).map((name) => [name, read(join(folder, name))]),
  );
}

/** Runs a command after a line of shell, and checks that no file was changed, added or left over. */
function runWithoutTrace(prelude, args) {
  const cwd = folderWith(files);
  if (args.startsWith('merge')) xrs(`extract ${corpus} --shard -o shard`.split(' '), { cwd });
  const before = contentsOf(cwd);
  const result = spawnSync('sh', ['-c', `${prelude}; exec "$0" "$1" ${args}`, process.execPath, command], {
    cwd,
    env: { ...process.env, TMPDIR: join(cwd, 'scratch') },
    encoding: 'utf8',
  });
  expect(contentsOf(cwd)).toEqual(before);
  return result;
}

describe.skipIf(process.platform === 'win32')('files stay as they were', () => {
  it.each(Object.entries(writers))('when %s finds no room', (_, args) => {
    const { status, stderr } = runWithoutTrace('ulimit -f 0', args);
    expect(stderr).toMatch(/^xrs: Cannot write .*too large/m);
    expect(status).toBe(2);
  });

  it.each(Object.entries(writers))('when %s is interrupted', (_, args) => {
    expect(runWithoutTrace('export NODE_OPTIONS="-r ./interrupt.cjs"', args).signal).toBe('SIGINT');
  });

  it.runIf(existsSync('/dev/full')).each([
    ['extract', `extract ${corpus}`],
    ['train', `${train} --json`],
  ])('when the standard output of %s is full', (_, args) => {
    expect(runWithoutTrace('exec >/dev/full', args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot write the output'),
    });
  });
});
