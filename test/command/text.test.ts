import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const files = {
  'g.xrs': 'S(the x1:N .) -> der x1 .\nN(dog) -> Hund\nN(cat) -> Kater\ntest The dog. => Der Hund.\n',
  in: 'The dog. The dog.\n',
};

it('--text makes any grammar take ordinary text, and a run without it says so', () => {
  const cwd = folderWith(files);
  const run = (args) => xrs(args.split(' '), { cwd });
  expect(run('translate g.xrs in --text en:de --json').json()[0].translations[0]).toMatchObject({
    text: 'Der Hund. Der Hund.',
    words: ['der', 'Hund', '.', 'der', 'Hund', '.'],
    inputWords: ['the', 'dog', '.', 'the', 'dog', '.'],
  });
  expect(run('translate g.xrs in').stderr).toContain(
    "add 'text en -> de' to an .xrs grammar, or give --text en:de",
  );
  expect(run('test g.xrs --text en:de').stdout).toBe('1 test: 1 passed, 0 failed\n');
  expect(run('filter g.xrs --for in --text en:de').stderr).toContain('kept 2 of 3 rules');
  expect(run('translate g.xrs in --text english:de').stderr).toContain("Write 'en'");
});

it('fmt reports a test with brackets unless the grammar says text', () => {
  const test = 'test a (b)\n';
  const cwd = folderWith({
    'plain.xrs': test,
    'own.xrs': `text en -> de\n${test}`,
    'suite.xrs': `import "own.xrs"\n${test}`,
  });
  expect(xrs(['fmt', 'own.xrs', 'suite.xrs'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  const { status, stderr } = xrs(['fmt', 'plain.xrs'], { cwd });
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('plain.xrs:1: This statement cannot be read'),
  ]);
});

it('the API takes the option when it loads or when it translates', async () => {
  const { load, translate } = await import('../../dist/api.js');
  const file = join(folderWith(files), 'g.xrs');
  const results = [
    await translate(await load(file, { text: 'en:de' }), 'The dog.'),
    await translate(await load(file), 'The dog.', { text: 'en:de' }),
  ];
  expect(results.map(({ translations }) => translations[0].text)).toEqual(['Der Hund.', 'Der Hund.']);
  await expect(load(file, { text: 'en' })).rejects.toThrow(TypeError);
});
