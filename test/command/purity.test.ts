import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const rules = [
  'X ::= a -> b  # from: a => b',
  'X ::= x1:X c -> x1 "#"  {count=2 purity1=0.3}  # from: a c => b #',
  'X ::= x1:X d x2:X -> x2 x1  {purity1=1 purity2=0.29}  # from: a d a => b b',
  'X ::= x1:X e -> x1',
];
const filter = (text, ...flags) => xrs(['filter', 'g.xrs', ...flags], { cwd: folderWith({ 'g.xrs': text }) });

it('--min-purity drops the rules with a less pure variable, and the rest keep their pairs', () => {
  const { status, lines, stderr } = filter(
    gzipSync(['glue', ...rules, ''].join('\r\n')),
    '--min-purity',
    '0.3',
  );
  expect(lines).toEqual(['glue', ...rules.toSpliced(2, 1)]);
  expect([status, stderr]).toEqual([0, 'xrs: kept 3 of 4 rules.\n']);
});

it('a kept rule gets its numbered pair in full, also from a rule that is dropped', () => {
  const { lines } = filter('X ::= a -> b  # from 1: a => c\nX ::= a -> c  {count=2}  # from 1\n', '--top=1');
  expect(lines).toEqual(['X ::= a -> c  {count=2}  # from: a => c']);
});

it('--min-purity refuses a grammar without purities', () => {
  const { status, stdout, stderr } = filter(`${rules[0]}\n${rules[3]}\n`, '--min-purity', '0.3');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('g.xrs holds no purities');
});

it("keeps a map's pair, and counts the comments that are lost", () => {
  const tables = ['source s: A -> a', 'target t: A -> b', 'map s <=> t  # from: a => b'];
  const { lines, stderr } = filter(
    ['# mine', 'B ( c ) -> d  # from: c => d', ...tables].join('\n'),
    '--top',
    '1',
  );
  expect(lines).toEqual(['B(c) -> d', ...tables]);
  expect(stderr).toContain('dropped: comments (2)');
});
