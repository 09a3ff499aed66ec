import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const table = [
  'NN ( "dog" ) ||| "inu" ||| egfp=-0.287682 p=1 ||| 3 4 3 ||| 0-0',
  'NN ( "dog" ) ||| "ken" ||| egfp=-1.386294 p=1 ||| 1 4 1 ||| 0-0',
  'NN ( "cat" ) ||| "neko" ||| egfp=0 p=1 ||| 2 2 2 ||| 0-0',
  'NP ( DT ( "a" ) x0:NN ) ||| x0 ||| egfp=0 p=1 ||| 1 1 1 ||| ',
];
const text = `${table.join('\n')}\n`;
const run = (args, files = {}) => xrs(args, { cwd: folderWith({ t: text, ...files }) });
const diagnostics = (content, ...args) =>
  run(['lint', 'f', '--json', ...args], { f: content })
    .json()
    .map(({ line, code }) => `${line} ${code}`);

describe('lint', () => {
  it('tells a cut-off file from one that only lacks its last line end', () => {
    expect(diagnostics(text.trimEnd())).toEqual([]);
    for (const cut of [12, 26, 45]) expect(diagnostics(text.slice(0, -cut))).toEqual(['4 cut-off']);
    expect(diagnostics(gzipSync(text).subarray(0, -12)).at(-1)).toMatch(/cut-off/);
  });

  it('finds every use of an undefined label, though it keeps no table', () => {
    const uses = ['a', 'b', 'c'].map((word) => `[X] ||| ${word} [Y,1] ||| [1] ||| f=1\n`);
    expect(diagnostics(uses.join(''))).toEqual([
      '1 undefined-label',
      '2 undefined-label',
      '3 undefined-label',
    ]);
  });

  it('sums up a diagnostic that is repeated, and lists all of it in JSON', () => {
    const f = '[X] ||| a ||| b ||| f=1\n'.repeat(200_000);
    const { lines, status } = run(['lint', 'f'], { f });
    expect([status, lines.length, lines.at(-2).trim()]).toEqual([
      0,
      53,
      '199,999  duplicate-rule (the first 50 are shown; --json lists all)',
    ]);
    expect(diagnostics(f)).toEqual(Array.from({ length: 199_999 }, (_, at) => `${at + 2} duplicate-rule`));
  });

  it('says on standard error what it assumed, unless --format tells', () => {
    const files = { f: '[X] ||| a ||| b ||| 2\n' };
    expect(run(['lint', 'f'], files).stderr).toMatch(/Assumed to be cdec/);
    expect(run(['convert', 'f', '--format', 'joshua', '--to', 'xrs'], files)).toMatchObject({
      stderr: '',
      lines: ['X ::= a -> b  {tm_pt_0=-2}'],
    });
  });
});

it('reads legacy input beside a UTF-8 grammar', () => {
  const files = { 'g.xrs': 'X ::= 犬 -> 狗', input: Buffer.from('b8a40a', 'hex') };
  expect(run(['translate', 'g.xrs', 'input', '--encoding', 'euc-jp'], files).lines).toEqual(['狗']);
});

it('stats counts rules as written', () => {
  expect(run(['stats', 'f', '--json'], { f: `${text}${table[3]}\nbroken\n` }).json()).toMatchObject([
    {
      ...{
        rules: 5,
        leftOut: 1,
        format: 'travatar',
        roots: { NN: 3, NP: 2 },
        ranks: { 0: 3, 1: 2 },
        heights: { 1: 3, 2: 2 },
      },
      vocabulary: { source: 3, target: 3, labels: 3 },
      features: { p: { rules: 5, mean: 1 }, egfp: { min: -1.386294, max: 0 } },
    },
  ]);
  expect(run(['stats', 't']).stdout).toMatch(/^4 rules, format Travatar.*NN +3 +75.0%/s);
});

describe('convert', () => {
  it('says what the other format cannot hold', () => {
    const { status, lines, stderr } = xrs(['convert', 'examples/passive.xrs', '--to', 'joshua']);
    expect([status, lines[2]]).toEqual([
      0,
      '[VP] ||| was [VBN,1] by [NP-C,2] ||| bei [NP-C,2] [VBN,1] ||| logprob=-0.2876820724517809',
    ]);
    for (const lost of [/comments \(2\)/, /tests \(1\)/, /names \(7\)/, /counts \(1\)/, /inner nodes/])
      expect(stderr).toMatch(lost);
  });

  it('keeps equal sources together for Travatar, and compresses by name', () => {
    const cwd = folderWith({ 'g.xrs': 'A(a) -> p\nA(b) -> q\nA(a) -> r' });
    xrs(['convert', 'g.xrs', '--to', 'travatar', '--no-logprob', '-o', 'out.gz'], { cwd });
    expect(
      gunzipSync(readFileSync(join(cwd, 'out.gz')))
        .toString()
        .match(/"[pqr]"/g),
    ).toEqual(['"p"', '"r"', '"q"']);
  });

  it('exits with 1 if a rule with an error is left out', () => {
    expect(run(['convert', 'f', '--to', 'xrs'], { f: `${text}broken\n` })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/left out: .*\(1\)/),
    });
  });

  it('leaves the old output whole when it cannot run', () => {
    const cwd = folderWith({ f: gzipSync(text).subarray(0, -12), out: 'old' });
    expect(xrs(['convert', 'f', '--to', 'xrs', '-o', 'out'], { cwd }).status).toBe(2);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'out'), 'utf8')]).toEqual([['f', 'out'], 'old']);
    expect(run(['convert', 't', '--to', 'xrs', '-o', 'no/such/folder'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Cannot write/),
    });
  });
});

describe('filter', () => {
  it.each([
    [
      ['--top', '1'],
      [0, 2, 3],
    ],
    [
      ['--top', '1', '--weights', 'w'],
      [1, 2, 3],
    ],
    [
      ['--min-count', '2'],
      [0, 2],
    ],
    [
      ['--for', 'input'],
      [2, 3],
    ],
  ])("keeps a table's own lines with %j", (args, kept) => {
    expect(run(['filter', 't', ...args], { input: '(NP (DT a) (NN cat))', w: 'egfp -9' }).lines).toEqual(
      kept.map((line) => table[line]),
    );
  });

  it('can replace the table itself', () => {
    const cwd = folderWith({ t: text });
    xrs(['filter', 't', '--min-count', '3', '-o', 't'], { cwd });
    expect(readFileSync(join(cwd, 't'), 'utf8')).toBe(`${table[0]}\n`);
  });

  it.each(['--for', '--weights'])('refuses standard input as both the grammar and %s', (flag) => {
    expect(xrs(['filter', '-', '--top', '1', flag, '-'], { input: 'A(a) -> b\n' })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Only one file can come from standard input.'),
    });
  });

  it('refuses --min-count where there are no counts', () => {
    expect(run(['filter', 'f', '--min-count', '2'], { f: '[X] ||| a ||| b ||| f=1' })).toMatchObject({
      status: 2,
      stdout: '',
    });
  });
});

it('warns of every comment in a cdec table that several threads share', () => {
  const comments = 2500;
  const cwd = folderWith({
    table: `[X] ||| a ||| b ||| f=1\n${`# ${'note '.repeat(200)}\n`.repeat(comments)}`,
  });
  const diagnostics = xrs(['lint', 'table', '--format', 'cdec', '--json'], { cwd }).json();
  expect(diagnostics.filter(({ code }) => code === 'breaks-decoder')).toHaveLength(comments);
});
