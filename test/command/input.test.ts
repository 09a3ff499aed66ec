import { describe, expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const run = (args, files, input = '') => xrs(args.split(' '), { cwd: folderWith(files), input });
const words = 'X ::= mavi -> blue\nX ::= kapi -> door\nglue\n';
const trees = 'S(x1:NP x2:VP) -> x1 ga x2\nNP(NN(tea)) -> cha\nVP(VBD(was) VP(VBN(poured))) -> sosogareta\n';
const annotated = '\n( (S (NP-SBJ-1 (NN tea))\n  (VP (VBD was) (VP (VBN poured) (NP (-NONE- *-1))))) )\n';
const pairsOf = ({ lines }) => lines.flatMap((line) => /^X ::= (.* -> .*?)( {2}|$)/.exec(line)?.[1] ?? []);
const extract = (files, flags = '') =>
  run(`extract hiero --source s --target t --align a --max-length 1${flags}`, files);

describe('a caption in brackets', () => {
  const files = { 'g.xrs': words, in: '(soft music)\nmavi kapi\n(Rule 7(b))\n' };

  it('is a sentence to translate, lm, score and extract', () => {
    expect(run('translate g.xrs in', files)).toMatchObject({
      status: 0,
      lines: ['(soft music)', 'blue door', '(Rule 7(b))'],
    });
    expect(run('lm in --order 1 -o -', files).stdout).toContain('\t(soft\n');
    const scored = run('score out --reference ref --order 1 --json', {
      out: '(soft music)\n',
      ref: '(loud music)\n',
    });
    expect(scored.json()[0].bleu).toBeCloseTo(50);
    expect(
      pairsOf(extract({ s: 'tea\n(= green )\n', t: 'cha\nkakko midori\n', a: '0-0\n0-0 1-1\n' })),
    ).toEqual(['"(=" -> kakko', 'green -> midori', 'tea -> cha']);
  });

  it('is a tree under --input trees', () => {
    expect(run('translate g.xrs --input trees', files, '(soft mavi)\n').lines).toEqual(['blue']);
    expect(run('lm - --order 1 -o - --input trees', {}, '(soft music)\n').stdout).not.toContain('soft');
    expect(
      xrs(['explain', 'g.xrs', '(soft mavi)', '--input', 'trees'], { cwd: folderWith(files) }).stdout,
    ).not.toContain('soft mavi');
  });
});

it('gives one message for a file in a notation that is not read', () => {
  const forest = 'sentence 1 :\ntea cools \nNP[0,0] => tea ||| -0.1\nVP[1,1] => cools ||| -0.1\n\n';
  const { status, stdout, stderr } = run('translate g.xrs in', { 'g.xrs': words, in: forest });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^xrs: in:3: .*Egret.*\n$/);
});

it.each([
  ['a stray CR', 'mavi\rkapi\nkapi\n', /^in:1: warning: .*carriage return/],
  ['CR CR LF', 'mavi kapi\r\r\nkapi\r\r\n', /^$/],
  ['CR alone', 'mavi kapi\rkapi\r', /^$/],
  ['U+2028 and a form feed', 'mavi\u2028kapi\n\fkapi\n', /^$/],
])('counts the lines of a file with %s', (_, text, warning) => {
  const files = { 'g.xrs': words, in: text, out: 'mavi kapi\nkapi\n' };
  expect(run('translate g.xrs in', files)).toMatchObject({
    lines: ['blue door', 'door'],
    stderr: expect.stringMatching(warning),
  });
  expect(run('score out --reference in --order 1 --json', files).json()[0].bleu).toBeCloseTo(100);
});

describe('a no-break space in an aligned corpus', () => {
  const corpus = { s: 'costs 10\u00a0000 euros\n', t: '10000 avro\n' };

  it('stays in its word, whose rule loads and applies', () => {
    const result = extract({ ...corpus, a: '1-0 2-1\n' });
    expect(pairsOf(result)).toEqual(['"10\u00a0000" -> 10000', 'euros -> avro']);
    expect(result.stderr).toMatch(/^s:1: warning: .*U\+00A0/);
    const translated = run('translate g.xrs', { 'g.xrs': result.stdout }, '10\u00a0000 euros\n');
    expect(translated).toMatchObject({ lines: ['10000 avro'], stderr: '' });
  });

  it('splits it where the links show that the aligner did', () => {
    expect(pairsOf(extract({ ...corpus, a: '1-0 3-1\n' }))).toEqual(['10 -> 10000', 'euros -> avro']);
  });

  it('may be a word by itself', () => {
    const { stdout } = extract({ s: 'a \u3000 b\n', t: 'x \u3000 y\n', a: '0-0 1-1 2-2\n' });
    const translated = run('translate g.xrs', { 'g.xrs': stdout }, 'a \u3000 b\n');
    expect(translated).toMatchObject({ lines: ['x \u3000 y'], stderr: '' });
  });
});

describe("GIZA++'s links", () => {
  const corpus = { s: 'the green tea\nhot tea\n', t: 'cha midori\ncha atsui\n' };
  const header = '# Sentence pair (1) source length 3 target length 2 alignment score : 0.01\n';
  const forward = `${header}cha midori \nNULL ({ }) the ({ }) green ({ 2 }) tea ({ 1 }) \n${header}cha atsui\nNULL ({ }) hot ({ 2 }) tea ({ 1 })\n`;
  const backward = `${header}the green tea\nNULL ({ 1 }) cha ({ 3 }) midori ({ 2 })\n${header}hot tea\nNULL ({ }) cha ({ 2 }) atsui ({ 1 })\n`;

  it('are read in either direction', () => {
    const { stdout } = extract({ ...corpus, a: '1-1 2-0\n0-1 1-0\n' });
    for (const a of [forward, backward])
      expect(extract({ ...corpus, a })).toMatchObject({ status: 0, stdout });
    expect(extract({ ...corpus, a: forward, r: backward }, ' --reverse-align r')).toMatchObject({
      status: 0,
      stdout,
    });
  });

  it.each([
    [forward.replace('cha atsui\n', 'cha atsui yo\n'), 'a:4: error: GIZA++ aligned 2 and 3 words'],
    [
      forward.replace('cha atsui\n', 'ame furu\n').replace('hot ({ 2 }) tea', 'rain ({ 2 }) falls'),
      'other words',
    ],
    [forward.replace('cha midori \n', ''), 'a:1: error: Expected the three lines'],
  ])('must be those of the pair', (a, message) => {
    expect(extract({ ...corpus, a })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });
});

it.each([
  ['0-0 1?1\n0p0\n', 'possible'],
  ['1 1 1 S\n1 2 2 P\n2 1 1 S\n', 'NAACL'],
  ['0-0:0.9\n0-0:0.8\n', 'scores'],
  ['a b ||| c d ||| 0-0\ne ||| f ||| 0-0\n', 'sentences too'],
  ['1-1 2-2\n1-1\n', 'from 1'],
])('names the notation of the links %j, once', (a, name) => {
  const { status, stderr } = extract({ s: 'a b\ne\n', t: 'c d\nf\n', a });
  expect([status, stderr.split('\n').length]).toEqual([2, 2]);
  expect(stderr).toContain(name);
});

describe('--treebank', () => {
  const files = {
    'g.xrs': trees,
    in: annotated.repeat(3),
    t: 'cha ga sosogareta\n'.repeat(3),
    a: '0-0 2-2\n'.repeat(3),
    plain: 'tea was poured\n'.repeat(3),
  };

  it('is advised once', () => {
    const { lines, stderr } = run('translate g.xrs in', files);
    expect(lines).toHaveLength(3);
    expect(stderr.match(/.*--treebank.*/g)).toEqual([expect.stringMatching(/^in:2: warning: .*3 inputs/)]);
  });

  it('is kept by extracted rules, through shards too', () => {
    const cwd = folderWith(files);
    const inFolder = (args) => xrs(args.split(' '), { cwd });
    const extraction = 'extract ghkm --source in --target t --align a';
    const { stdout, lines } = inFolder(`${extraction} --treebank`);
    expect(lines[0]).toBe('treebank');
    inFolder(`${extraction} --treebank --shard -o stripped`);
    expect(inFolder('merge stripped').stdout).toBe(stdout);
    inFolder(`${extraction} --shard -o whole`);
    expect(inFolder('merge stripped whole').stderr).toContain('differ in treebank');
  });

  it('is kept by a trained grammar, which then needs no flag', () => {
    const cwd = folderWith(files);
    const corpus = '--source in --target t --align a --dev-source in --dev-target t';
    expect(xrs(`train ghkm ${corpus} --treebank --iterations 1 -o m`.split(' '), { cwd }).status).toBe(0);
    expect(xrs(['translate', 'm/grammar.xrs', 'in'], { cwd })).toMatchObject({ stdout: files.t, stderr: '' });
  });

  it('drops traces and function tags in each command', () => {
    expect(run('translate g.xrs in --treebank', files)).toMatchObject({ stdout: files.t, stderr: '' });
    expect(run('filter g.xrs --for in --treebank', files).stderr).toBe('xrs: kept 3 of 3 rules.\n');
    expect(run('score in --reference plain --treebank --json', files).json()[0].mwer).toBe(0);
    expect(run('tune g.xrs --source in --reference t --order 2 --treebank -o -', files).stderr).toContain(
      'BLEU 100.00',
    );
    for (const args of ['extract ghkm --source in --target t --align a', 'lm in -o -']) {
      const { stdout } = run(`${args} --treebank`, files);
      expect(stdout).toContain('poured');
      expect(stdout).not.toMatch(/SBJ|\*-1/);
    }
  });
});

describe('the last line of translate', () => {
  const files = { 'g.xrs': 'S ::= the x1:N slept -> x1 uyudu\nN ::= baker -> firinci\n' };

  it('counts partial translations, and lists the words that no rule reads', () => {
    const input = 'the baker slept\n\nThe baker slept\nfirinci The slept\n';
    expect(run('translate g.xrs', files, input)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /^xrs: 2 of 3 translations are partial\. 2 unknown words: 'The' \(2\), 'firinci' \(1\)\. The input differs .* --text .*\n$/,
      ),
    });
    expect(run('translate g.xrs', files, 'slept the\n').stderr).toContain('has all the words');
  });

  it('is missing if all are complete', () => {
    expect(run('translate g.xrs', files, 'the baker slept\n').stderr).toBe('');
  });
});

describe('score', () => {
  const tokenised = 'the baker opened the shop , and slept .\nis the door blue ?\n';
  const warningFor = (out, ref, flags = '') => run(`score out --reference ref${flags}`, { out, ref }).stderr;

  it.each([
    [tokenised, tokenised.replace(/ ([,.?])/g, '$1'), 'out looks tokenised and ref does not'],
    [tokenised, tokenised.replace(/^./gm, (letter) => letter.toUpperCase()), 'out looks lower-cased'],
    [tokenised.replace('baker', 'bak@@ er'), tokenised, 'pieces of words'],
    [tokenised.replace('baker', 'baker &apos;s'), tokenised, 'escapes'],
    [tokenised, tokenised.replace(/.+/g, '$&\t$&'), 'tab'],
    ['今天 面包师 开门 很 早 。\n', '今天面包师开门很早。\n', 'ref has no spaces between its words'],
  ])('warns of text that is cut up in another way: %j, %j', (out, ref, message) => {
    expect(warningFor(out, ref)).toContain(message);
    expect(warningFor(out, out)).toBe('');
  });

  it('needs no spaces under --characters', () => {
    expect(warningFor('今天面包师开门很早。\n', '今天面包师开门很早。\n', ' --characters')).toBe('');
  });
});
