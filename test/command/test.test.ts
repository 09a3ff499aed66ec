import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const files = {
  'g.xrs': 'import "t.xrs"\nA(a) -> p {count=2}\nA(a) -> q\nr: B(b) -> "("\ntest a => p\ntest a',
  't.xrs': 'test a => q',
};

it('runs the tests of a grammar and of its imports, once', () => {
  const { status, lines } = xrs(['test', 't.xrs', 'g.xrs', 'g.xrs'], { cwd: folderWith(files) });
  expect(lines).toEqual([
    ...['t.xrs:1: failed: a', '  expected: q', '  got:      p', ''],
    '3 tests: 1 passed, 1 failed, 1 with no expected translation',
  ]);
  expect(status).toBe(1);
});

it('says which direction of a two-way test fails, and updates only the forward one', () => {
  const rules = 'A(a) -> p {count=2}\nA(b) -> p\n';
  const cwd = folderWith({ 'g.xrs': `${rules}test (A a) <=> p\ntest b <=> p\ntest a <=> q\ntest b <=> q` });
  const inReverse = (line) => [`g.xrs:${line}: failed in reverse: p`, '  expected: b', '  got:      a', ''];
  const updated = (line, input) => [`g.xrs:${line}: updated: ${input}`, '  was: q', '  now: p', ''];
  expect(xrs(['test', 'g.xrs', '--update'], { cwd })).toMatchObject({
    status: 1,
    lines: [
      ...inReverse(4),
      ...updated(5, 'a'),
      ...updated(6, 'b'),
      ...inReverse(6),
      '4 tests: 1 passed, 2 failed, 2 updated',
    ],
  });
  expect(xrs(['test', 'g.xrs', '--json'], { cwd }).json().slice(2)).toMatchObject([
    { status: 'passed', reverse: { status: 'passed' } },
    { status: 'failed', translation: 'p', reverse: { status: 'failed', expected: 'b', translation: 'a' } },
  ]);
});

it('reports coverage, as text and as JSON', () => {
  const cwd = folderWith(files);
  expect(xrs(['test', 'g.xrs', '--coverage'], { cwd }).lines.slice(4, 7)).toEqual([
    'g.xrs:3: only matched: A(a) -> q',
    'g.xrs:4: never matched: r: B(b) -> "("',
    'g.xrs: 3 rules: 1 used in a best derivation, 1 only matched, 1 never matched',
  ]);
  expect(xrs(['test', 'g.xrs', '--coverage', '--json'], { cwd }).json()).toMatchObject([
    { kind: 'test', file: 't.xrs', line: 1, input: 'a', expected: 'q', translation: 'p', status: 'failed' },
    { status: 'passed' },
    { status: 'unchecked' },
    { kind: 'rule', line: 2, coverage: 'used', tests: 3 },
    { coverage: 'matched' },
    { coverage: 'unmatched' },
  ]);
});

it.each(['utf8', 'utf16le'])('--update rewrites the expectations and nothing else (%s)', (encoding) => {
  const text = (first, second) =>
    `\ufefftest a  =>  ${first}  # why\r\nA(a) -> "(" 語\n\ufefftest a => ${second}\rtest a\r\ntest a => "(" "語"`;
  const cwd = folderWith({ 'g.xrs': Buffer.from(text('old', 'two words'), encoding) });
  const { status, lines } = xrs(['test', 'g.xrs', '--update'], { cwd });
  expect([status, lines.at(-1)]).toEqual([0, expect.stringContaining('1 passed, 0 failed, 2 updated')]);
  expect(readFileSync(join(cwd, 'g.xrs'), encoding)).toBe(text('"(" 語', '"(" 語'));
  expect(xrs(['test', 'g.xrs'], { cwd }).status).toBe(0);
});

it('updates nothing while a rule is broken, or against an earlier grammar', () => {
  const broken = 'A(a -> p\ntest a => p';
  const cwd = folderWith({ ...files, 'broken.xrs': broken, 'h.xrs': 'import "t.xrs"\nA(a) -> other' });
  expect(xrs(['test', 'broken.xrs', '--update'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('nothing is updated'),
  });
  expect(readFileSync(join(cwd, 'broken.xrs'), 'utf8')).toBe(broken);
  expect(xrs(['test', 'g.xrs', 'h.xrs', '--update'], { cwd }).status).toBe(1);
  expect(readFileSync(join(cwd, 't.xrs'), 'utf8')).toBe('test a => p');
});

it('exits with 1 for a test that cannot be read, and with 2 for a missing file', () => {
  expect(xrs(['test', '-'], { input: 'A(a) -> p\ntest (A a => p' }).status).toBe(1);
  const cwd = folderWith({ 'g.xrs': 'import "gone.xrs"\ntest a => a' });
  for (const args of [['g.xrs'], ['gone.xrs'], ['-', '--update']])
    expect(xrs(['test', ...args], { cwd })).toMatchObject({ status: 2, stdout: '' });
});

it.each([
  ['english-japanese.xrs', 56, 100],
  ['english-spanish.xrs', 80, 300],
])('passes the large example %s, which takes no English that disagrees', (name, tests, rules) => {
  const grammar = `examples/${name}`;
  const { status, json } = xrs(['test', grammar, '--coverage', '--json']);
  expect(status).toBe(0);
  const passed = json().filter((row) => row.status === 'passed' && row.complete);
  expect(passed.length).toBeGreaterThanOrEqual(tests);
  expect(json().filter((row) => row.kind === 'rule').length).toBeGreaterThanOrEqual(rules);

  const input = 'I read a book.\nI reads a book.\nI read an book.\n';
  const translations = xrs(['translate', grammar, '--json'], { input }).json();
  expect(translations.map(({ complete }) => complete)).toEqual([true, false, false]);
});

it('names a test that cannot be translated, and goes on to the others', () => {
  const cwd = folderWith({
    'g.xrs': 'weights {f=1e308}\nA(a) -> p {f=10}\nA(b) -> q\ntest (A a) => p\ntest (A b) => r',
  });
  const run = xrs(['test', 'g.xrs'], { cwd });
  expect(run.stderr).toMatch(/^xrs: g.xrs:4: The score of the rule at g.xrs:2 overflows/);
  expect([run.status, run.lines[0]]).toEqual([2, 'g.xrs:5: failed: (A b)']);
  expect(xrs(['lint', 'g.xrs', '--json'], { cwd }).json()).toMatchObject([
    { code: 'test-failed', message: expect.stringContaining('overflows') },
    { code: 'test-failed', message: expect.stringContaining("Expected 'r'") },
  ]);
});

it('counts the coverage of hand-written files apart from that of tables', () => {
  const cwd = folderWith({
    'g.xrs': 'import "t.travatar"\nimport "extracted.xrs"\nS(x1:A) -> x1\nS(z) -> z\ntest (S (A w0))\n',
    't.travatar': Array.from({ length: 199 }, (_, at) => `A ( "w${at}" ) ||| "v" ||| p=1\n`).join(''),
    'extracted.xrs': 'A(b) -> c  {align="0-0"}\n',
  });
  const { lines } = xrs(['test', 'g.xrs', '--coverage'], { cwd });
  expect(lines).toContain('Hand-written files: 1 of 2 rules used (50%)');
  expect(lines).toContain('Tables: 1 of 200 rules used (0.5%)');
  expect(lines.filter((line) => line.includes('never matched: '))).toEqual([
    'g.xrs:4: never matched: S(z) -> z',
  ]);
  const rules = xrs(['test', 'g.xrs', '--coverage', '--json'], { cwd }).json().slice(1);
  expect(rules.filter(({ handWritten }) => handWritten).map(({ file }) => file)).toEqual(['g.xrs', 'g.xrs']);
  expect(rules).toHaveLength(202);
});
