import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { xrs } from '../support/command';

const cwd = join(import.meta.dirname, 'cases');
const listed = (name) =>
  readFileSync(join(cwd, name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

it.each(listed('translations.jsonl'))(
  '$grammar translates $input',
  ({ grammar, input, complete, translations }) => {
    const [result] = xrs(['translate', grammar, '--json', '-k', complete ? '100' : '1'], {
      cwd,
      input,
    }).json();
    const expected = translations.map(({ text, score }) =>
      complete ? { text, score: expect.closeTo(score, 5) } : { text },
    );
    expect(result).toMatchObject({ input, complete, translations: expected });
  },
);

it('broken.xrs has the listed errors and no other diagnostic', () => {
  const { status, json } = xrs(['lint', 'broken.xrs', '--json'], { cwd });
  expect(json()).toMatchObject(listed('broken.errors.jsonl'));
  expect(status).toBe(1);
});

it('the other cases and the examples are clean', () => {
  const grammarsIn = (folder) =>
    readdirSync(folder)
      .filter((name) => /(?<!broken)\.xrs$/.test(name))
      .map((name) => join(folder, name));
  const files = [cwd, join(import.meta.dirname, '../../examples')].flatMap(grammarsIn);
  for (const file of files) expect(xrs(['lint', '--json', file])).toMatchObject({ status: 0, stdout: '' });
});
