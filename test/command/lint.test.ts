import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

it('prints each diagnostic with its place, then a count by code, errors first', () => {
  const cwd = folderWith({
    'g.xrs': 'import "sub/b.xrs"\nA(x1:B) -> a',
    'sub/b.xrs': 'B(b) -> b\nB(b) -> b',
  });
  const { status, lines } = xrs(['lint', 'g.xrs', 'sub/b.xrs'], { cwd });
  expect(lines.map((line) => line.trim().replace(/(: \w+ [a-z-]+):.*/, '$1'))).toEqual([
    ...[`${join('sub', 'b.xrs')}:2:1: warning duplicate-rule`, 'g.xrs:2:3: error deleted-variable', ''],
    ...['1  deleted-variable', '1  duplicate-rule', '1 error, 1 warning'],
  ]);
  expect(status).toBe(1);
});

it('runs the tests', () => {
  const { status, json } = xrs(['lint', '-', '--json'], { input: 'A(a) -> b\ntest a => b\ntest a => c' });
  expect(json()).toMatchObject([{ file: '-', line: 3, column: 11, severity: 'error', code: 'test-failed' }]);
  expect(status).toBe(1);
});

it('exits with 0 on warnings, and detects a gzipped table by content', () => {
  const { status, json } = xrs(['lint', '-', '--json'], { input: gzipSync('A ( x0:B ) ||| x0 ||| p=1\n') });
  expect([status, json().map(({ code }) => code)]).toEqual([0, ['undefined-label']]);
});

it('obeys --format', () => {
  expect(xrs(['lint', '-', '--format', 'travatar'], { input: 'A(a) -> b' }).stdout).toMatch(
    /Expected source \|\|\| target/,
  );
});

it.each([
  [['lint', 'gone.xrs']],
  [['lint', '.']],
  [['lint']],
  [['lint', '-', '--format', 'x']],
  [['lint', '-', '--encoding', 'x']],
  [['x']],
])('exits with 2 and no stack trace on %j', (args) => {
  const { status, stdout, stderr } = xrs(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^(xrs|error): (?!internal).*\n$/);
});
