import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../server/src/base/random';
import { alignmentError, devLines } from '../support/alignment-error.mjs';
import { folderWith, xrs } from '../support/command';
import { dataPath, describeWithData } from '../support/shared-data';

const english = 'the house\nthe book\na book\na house\nthe small house\n';
const german = 'das Haus\ndas Buch\nein Buch\nein Haus\ndas kleine Haus\n';
const expected = ['0-0 1-1', '0-0 1-1', '0-0 1-1', '0-0 1-1', '0-0 1-1 2-2'];

const sides = ['--source', 'en', '--target', 'de'];
const align = (files, ...args) => xrs(['align', ...sides, ...args], { cwd: folderWith(files) });

/** Pairs whose links depend on every random draw. */
function unrelatedSentences(pairs) {
  const random = seededRandom(1);
  const sentence = () => Array.from({ length: 30 }, () => `w${Math.floor(random() * 300)}`).join(' ');
  const side = () => Array.from({ length: pairs }, sentence).join('\n');
  return { en: side(), de: side() };
}

describe('xrs align', () => {
  it('aligns five pairs, and writes what xrs extract reads', () => {
    const cwd = folderWith({ en: english, de: german });
    const run = xrs(['align', ...sides, '-o', 'links'], { cwd });
    expect(run).toMatchObject({ status: 0, stdout: '', stderr: 'xrs: aligned 5 pairs.\n' });
    expect(readFileSync(join(cwd, 'links'), 'utf8')).toBe(`${expected.join('\n')}\n`);
    expect(xrs(['extract', 'hiero', ...sides, '--align', 'links'], { cwd }).stdout).toMatch(
      /small.*-> kleine/,
    );
  });

  it.each(['forward', 'reverse'])('gives the source position first in the %s direction', (direction) => {
    // No word is in every pair, since such a word is as well explained by having no link.
    const input = 'a b c ||| b c a\nd a ||| a d\ne b ||| b e\nf c ||| c f\n'.repeat(5);
    const { lines } = xrs(['align', '--corpus', '-', '--combine', direction], { input });
    expect(lines[0]).toBe('0-2 1-0 2-1');
  });

  it('gives an empty or overlong pair an empty line and a warning', () => {
    const run = align({ en: `\nthe\n${english}`, de: `das\n${'das '.repeat(1001)}\n${german}` });
    expect(run).toMatchObject({ status: 0, lines: ['', '', ...expected] });
    expect(run.stderr).toMatch(/^en:1: warning: The sentence is empty\. The pair gets an empty line\.$/m);
    expect(run.stderr).toMatch(/^de:2: warning: The sentence has 1,001 words/m);
    expect(run.stderr).toContain('aligned 5 pairs; 2 skipped.');
  });

  it('takes a lone pair to keep its order, and says that its text is not tokenised', () => {
    const run = align({ en: 'We all drink green tea.\n', de: 'Wir alle trinken grünen Tee.\n' });
    expect(run.lines).toEqual(['0-0 1-1 2-2 3-3 4-4']);
    expect(run.stderr).toMatch(/^en: warning: The source is not tokenised.* split only at spaces/);
  });

  it.each([
    ['files of different lengths', `${german}noch eins\n`, /en has 5 sentences and de has 6 sentences/],
    [
      'a binary file',
      Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0, 1, 0xff, 0, 0, 0]),
      /^xrs: de:1: .*not text/,
    ],
  ])('refuses %s, and writes nothing', (_, de, message) => {
    const cwd = folderWith({ en: english, de });
    const { status, stderr } = xrs(['align', ...sides, '-o', 'links'], { cwd });
    expect(status).toBe(2);
    expect(stderr).toMatch(message);
    expect(readdirSync(cwd).sort()).toEqual(['de', 'en']);
  });

  it('gives the same links on 1, 2 and 3 threads', () => {
    // This is just enough work for threads to start.
    const files = unrelatedSentences(24);
    const [one, two, three] = ['1', '2', '3'].map((jobs) => align(files, '--jobs', jobs).lines);
    expect(one.filter((line) => line !== '')).toHaveLength(24);
    expect([two, three]).toEqual([one, one]);
  });

  it('gives other links with another seed', () => {
    const files = unrelatedSentences(2);
    expect(align(files, '--seed', '2').stdout).not.toBe(align(files).stdout);
  });
});

describeWithData('xrs align on English and Spanish', () => {
  it("agrees with people's links", () => {
    const [source, target, gold] = ['source.gz', 'target.gz', 'gold'].map((name) =>
      dataPath(`gold-links/xl-wa/${name}`),
    );
    const { lines } = xrs(['align', '--source', source, '--target', target, '--jobs', '1']);
    const goldLines = readFileSync(gold, 'utf8').split('\n').slice(0, devLines['xl-wa']);
    expect(alignmentError(lines, goldLines)).toBeLessThan(19);
  });
});
