import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { folderWith, xrs } from '../support/command';
import { dataPath, describeWithData } from '../support/shared-data';

function entriesOf(path) {
  const rows = readFileSync(path, 'utf8')
    .split('\n')
    .map((line) => line.split('\t'))
    .filter((fields) => fields.length > 1);
  return new Map(rows.map(([probability, words, backoff = 0]) => [words, [+probability, +backoff]]));
}

describeWithData('xrs lm on the Tanaka corpus', () => {
  test("equals KenLM's trigram within 0.001", () => {
    const model = join(folderWith({}), 'ja.arpa');
    const { status, stderr } = xrs(['lm', dataPath('tanaka/train.ja.gz'), '-o', model]);
    expect(stderr).toBe(
      'xrs: wrote 8,777 1-grams, 55,588 2-grams and 149,275 3-grams from 50,000 sentences.\n',
    );
    expect(status).toBe(0);
    const [ours, theirs] = [entriesOf(model), entriesOf(dataPath('tanaka/ja3.arpa'))];
    expect(ours.size).toBe(theirs.size);
    const differing = [...theirs].filter(
      ([words, values]) => !values.every((value, at) => Math.abs(value - ours.get(words)?.[at]) < 0.001),
    );
    expect(differing.slice(0, 10)).toEqual([]);
  }, 60_000);
});

describe('xrs lm', () => {
  test('writes the same model to a compressed file and to standard output', () => {
    const cwd = folderWith({ text: 'a b\na\n' });
    expect(xrs(['lm', 'text', '--order', '2', '-o', 'm.gz'], { cwd }).status).toBe(0);
    const piped = xrs(['lm', '-', '--order', '2', '-o', '-'], { input: 'a b\na\nb <s> a\n' });
    expect(piped.status).toBe(1);
    expect(piped.lines.slice(0, 4)).toEqual(['\\data\\', 'ngram 1=5', 'ngram 2=4', '']);
    expect(gunzipSync(readFileSync(join(cwd, 'm.gz'))).toString()).toBe(piped.stdout);
  });

  test('does not replace its own text', () => {
    const cwd = folderWith({ text: 'a b\n' });
    expect(xrs(['lm', 'text', '-o', './text'], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, 'text'), 'utf8')).toBe('a b\n');
  });
});
