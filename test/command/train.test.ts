import { fork } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rawPairs } from '../editor/browser/tiny-corpus.mjs';
import { command, folderWith, xrs } from '../support/command';
import { corpusFlags, toyCorpus } from '../support/toy-corpus';

const dev = ['--dev-source', 'dev.tree', '--dev-target', 'dev.translationTree'];
const argumentsFor = (method) => ['train', method, ...corpusFlags(method), ...dev, '-o', 'out', '--json'];

describe('xrs train', () => {
  it.each(['ghkm', 'tat', 'hiero', 'tables'])(
    '%s makes a sound grammar that translates new sentences',
    (method) => {
      const cwd = folderWith(toyCorpus);
      const { status, json } = xrs(argumentsFor(method), { cwd });
      expect(status).toBe(0);
      expect(json().at(-1)).toMatchObject({ event: 'done', pairs: 64, skipped: 0, bleu: 100 });
      const fractions = json().flatMap(({ fraction }) => fraction ?? []);
      expect(fractions).toEqual(fractions.toSorted());
      expect(xrs(['translate', 'out/grammar.xrs', 'dev.tree'], { cwd }).stdout).toBe(
        toyCorpus['dev.translation'],
      );
      expect(xrs(['lint', 'out/grammar.xrs', '--json'], { cwd })).toMatchObject({ status: 0, stdout: '' });
    },
  );

  it('makes a grammar for ordinary text from a few raw pairs', () => {
    const cwd = folderWith({ 'pairs.tsv': rawPairs, input: 'The cat sings.\n' });
    const { json } = xrs(
      ['train', 'hiero', '--corpus', 'pairs.tsv', '--text', 'en:de', '-o', 'out', '--json'],
      { cwd },
    );
    expect(json().at(-1)).toMatchObject({ pairs: 19, heldBack: 0, bleu: null });
    expect(xrs(['translate', 'out/grammar.xrs', 'input'], { cwd }).stdout).toBe('Die Katze singt.\n');
  });

  it('keeps what was added to the grammar by hand, and replaces no other grammar', () => {
    const cwd = folderWith({ ...toyCorpus, 'mine/grammar.xrs': 'A(a) -> b\n' });
    xrs(argumentsFor('ghkm'), { cwd });
    appendFileSync(join(cwd, 'out/grammar.xrs'), 'N(cow) -> ushi\n');
    expect(xrs(argumentsFor('tat'), { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, 'out/grammar.xrs'), 'utf8')).toContain('ushi');
    expect(xrs([...argumentsFor('ghkm'), '-o', 'mine'], { cwd }).stderr).toContain(
      'is there already, and lacks',
    );
    expect(readdirSync(join(cwd, 'mine'))).toEqual(['grammar.xrs']);
  });

  it('takes the seeds that tune takes, and only one file from standard input', () => {
    const args = [...argumentsFor('ghkm'), '--seed', '0', '--align', '-', '--dev-source', '-'];
    expect(xrs(args, { cwd: folderWith(toyCorpus) })).toMatchObject({
      status: 2,
      stderr: 'xrs: Only one file can come from standard input.\n',
    });
  });

  it.each(['disconnect', 'kill'])('leaves the folder as it was after a %s', async (stop) => {
    const cwd = folderWith({ ...toyCorpus, 'out/rules.xrs': 'old', 'scratch/.keep': '' });
    // It waits for links that never come.
    const child = fork(command, [...argumentsFor('ghkm'), '--align', '-'], {
      cwd,
      env: { ...process.env, TMPDIR: join(cwd, 'scratch') },
      silent: true,
    });
    await once(child.stdout, 'data');
    expect(readdirSync(join(cwd, 'out'))).toHaveLength(2);
    child[stop]();
    await once(child, 'exit');
    expect([readdirSync(join(cwd, 'out')), readdirSync(join(cwd, 'scratch'))]).toEqual([
      ['rules.xrs'],
      ['.keep'],
    ]);
    expect(readFileSync(join(cwd, 'out/rules.xrs'), 'utf8')).toBe('old');
  });
});
