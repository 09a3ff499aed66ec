import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { command, folderWith, xrs } from '../support/command';
import { corpusFlags, toyCorpus } from '../support/toy-corpus';

function extract(method, source, target, links, ...flags) {
  const cwd = folderWith({
    s: source,
    t: target,
    a: links,
    reverse: '0-0 1-0\n',
    trees: '(())\n(S (A a) (B c))\n',
  });
  return xrs(['extract', method, '--source', 's', '--target', 't', '--align', 'a', ...flags], { cwd });
}

describe('xrs extract', () => {
  it('writes counts, lexical weights, links and the shortest example', () => {
    const { lines, status } = extract(
      'ghkm',
      '(S (A a) (B b))\n(A a)\n(A a)\n',
      'p q\np\nr r\n',
      '0-0\n0-0\n0-1\n',
      '--compose=1',
      '--examples',
    );
    expect(status).toBe(0);
    // w(p|a) = 2/3, w(r|a) = 1/3, w(q|NULL) = w(r|NULL) = 1/2, w(a|p) = 1, w(a|r) = 1/2, w(b|NULL) = 1.
    expect(lines).toEqual([
      'A(a) -> p  {count=2 lexforward=-0.405 align="0-0"}  # from: a => p',
      'A(a) -> r r  {count=1 lexforward=-1.792 lexbackward=-0.693 once=1 align="0-1"}  # from: a => r r',
      'S(x1:A B(b)) -> x1 q  {count=1 lexforward=-0.693 once=1}  # from: a b => p q',
    ]);
  });

  it('takes no notice of blank lines after the last pair', () => {
    expect(extract('hiero', 'a\n\n', 'p', '0-0\n \n\n').stderr).toBe('xrs: 1 rule from 1 pair.\n');
  });

  it('skips each bad pair, and names its line', () => {
    const { lines, stderr, status } = extract(
      'ghkm',
      '(A a)\n(())\n(A (B a)\n(A a)\n(A a)\n(A a)\n(A a)\n',
      'p\np\np\n\np\np\np\n',
      '0-0\n0-0\n0-0\n\n0-7\n0:0\n\n',
    );
    expect([lines.length, status]).toEqual([1, 1]);
    expect(stderr.match(/^\w:\d: \w+/gm)).toEqual([
      's:2: warning',
      's:3: error',
      't:4: warning',
      'a:5: error',
      'a:6: error',
      'a:7: warning',
    ]);
    expect(stderr).toContain('1 rule from 1 pair; 6 skipped');
  });

  it.each([
    ['differ in length: s has 2 sentences, t has 1 sentence', 'hiero', 'a\nb\n', 'p\n', '0-0\n0-0\n'],
    ['look reversed', 'hiero', 'a\nb\n', 'p q\np q\n', '0-0 1-0\n1-0\n'],
    ['count words from 1', 'hiero', 'a\nb c\n', 'p\np q\n', '1-1\n1-2 2-1\n'],
    ['s holds sentences, but this method needs Penn trees', 'tat', 'a\n', 'p\n', '0-0\n'],
    ['t holds sentences', 'tables', '(A a)\n', 'p\n', '0-0\n'],
    ['s holds sentences', 'hiero', 'a\n', 'p\n', '0-0\n', '--prior'],
    ['would replace t, which is an input', 'hiero', 'a\n', 'p\n', '0-0\n', '-o', 't'],
    ['s is empty', 'hiero', '', '', ''],
    ['does not take --height', 'ghkm', '(A a)\n', 'p\n', '0-0\n', '--height=2'],
  ])('stops, and says: %s', (message, ...args) => {
    const { status, stdout, stderr } = extract(...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
  });

  it("combines two directions as the method's paper says, or as told", () => {
    const rules = (...flags) =>
      extract('hiero', 'a b\n', 'p\n', '0-0\n', '--reverse-align=reverse', ...flags).stdout;
    expect(rules()).toMatch(/^glue\nX ::= a b -> p .*"0-0 1-0"}\n$/);
    expect(rules('--combine=intersection')).toMatch(/^glue\nX ::= a -> p .*"0-0"}\n$/);
  });

  it('gives a variable less purity the more its trees differ, and the floor past 150 fragments', () => {
    const ruleFor = (trees) => {
      const times = (line) => line.repeat(trees.length);
      const source = trees.map((tree) => `(S (V go) ${tree})\n`).join('');
      const { lines } = extract('hiero', source, times('p q\n'), times('0-0 1-1\n'), '--prior');
      return lines.find((line) => line.startsWith('X ::= go x1:X'));
    };
    expect(ruleFor(['(N a)', '(N a)'])).toMatch(/\d purity1=1 /);
    // K = 0.5 for NP -> N, and K(T, T) = 1 + 0.5 (1 + 1).
    expect(ruleFor(['(NP (N a))', '(NP (N b))'])).toContain('prior=1.386 purity1=0.25 ');
    const many = (length) => Array.from({ length }, (_, at) => `(NP (N w${at}))`);
    expect(ruleFor(many(150))).toContain('purity1=0.25 ');
    expect(ruleFor(many(151))).toContain('prior=4.605 purity1=0.01 ');
  });

  it('keeps a pair whose parse failed, if the trees come apart from the sentences', () => {
    const args = ['a b\na c\n', 'p q\np r\n', '0-0 1-1\n0-0 1-1\n', '--prior', '--source-trees=trees'];
    const { stdout, stderr } = extract('hiero', ...args);
    expect(stderr).toContain('from 2 pairs.');
    expect(stdout).toMatch(/X ::= a x1:X -> p x1 .*purity1=0.01 /);
  });
});

describe('pruning', () => {
  const corpus = [
    'a b\n'.repeat(9) + 'a c\nd\n',
    'p q\n'.repeat(9) + 'r s\nt\n',
    '0-0 1-1\n'.repeat(10) + '0-0\n',
  ];
  const rulesOf = (...args) => extract(...args).lines.map((line) => line.replace(/^X ::= | {2}.*/g, ''));

  it('keeps significant rules and the best translation of each word, and cheap rules as asked', () => {
    const strict = rulesOf('hiero', ...corpus, '--prune=0');
    expect(strict).toEqual(
      expect.arrayContaining(['a -> p', 'a b -> p q', 'a x1:X -> p x1', 'c -> s', 'd -> t']),
    );
    const mild = rulesOf('hiero', ...corpus, '--prune=3');
    // w(r|a) = 1/10, so `a x1:X -> r x1` costs 1 + 2.3. `x1:X c` is the source side of one pair only.
    expect(mild.filter((rule) => !strict.includes(rule)).sort()).toEqual(['a -> r', 'a c -> r s']);
  });

  it('gives a word pair to a word that loses all its rules', () => {
    const { lines } = extract('ghkm', '(S a b)\n', 'p q\n', '0-0 1-1\n', '--prune=0');
    expect(lines).toEqual([
      'X ::= a -> p  {wordpair=1 align="0-0"}',
      'X ::= b -> q  {wordpair=1 align="0-0"}',
    ]);
  });

  it('is refused for tables, for a shard, and with a cost that is no number', () => {
    expect(extract('tables', '(A a)\n', '(B p)\n', '0-0\n', '--prune=1').stderr).toContain(
      'does not take --prune',
    );
    expect(extract('hiero', ...corpus, '--prune=1', '--shard').stderr).toContain(
      'A shard keeps all its rules',
    );
    expect(extract('hiero', ...corpus, '--prune=much').stderr).toContain('Give a number');
  });

  it('gives the same bytes from shards', () => {
    const cwd = folderWith(toyCorpus);
    const args = ['extract', 'hiero', ...corpusFlags('hiero', 'dev'), '--examples'];
    for (const part of [1, 2]) xrs([...args, `--shard=${part}/2`, '-o', `part${part}`], { cwd });
    const flags = ['--prune=1.5', '--number-examples'];
    const whole = xrs([...args, ...flags], { cwd }).stdout;
    expect(whole).toMatch(/# from 1: the .*# from 1\n/s);
    expect(whole.match(/# from 1: /g)).toHaveLength(1);
    expect(xrs(['merge', 'part2', 'part1', ...flags], { cwd }).stdout).toBe(whole);
  });
});

describe('shards', () => {
  it('of format 1 are merged, but not pruned', () => {
    const header = 'xrs-shard 1 {"settings":{"method":"hiero","binarize":"none"}}';
    const tallies = ['2000000\t2\t\tL\ta\tp', '2000000\t2\ta => p\tR\tX ::= a\tT\tp\t0-0'];
    const cwd = folderWith({ old: [header, ...tallies, 'end 2', ''].join('\n') });
    expect(xrs(['merge', 'old'], { cwd }).lines).toEqual([
      'glue',
      'X ::= a -> p  {count=2 align="0-0"}  # from: a => p',
    ]);
    expect(xrs(['merge', 'old', '--prune=4'], { cwd }).stderr).toContain('old:1: This shard has format 1');
  });

  const hasParallel = /GNU parallel/.test(
    spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout ?? '',
  );
  if (!hasParallel) console.warn('Skipped, as GNU parallel is not installed: shards made side by side');

  it.runIf(hasParallel).each([['hiero', '--prior'], ['tables']])(
    'that GNU parallel makes for %s merge to the grammar of the whole corpus',
    (method, ...flags) => {
      const cwd = folderWith(toyCorpus);
      const args = ['extract', method, ...corpusFlags(method), '--examples', ...flags];
      const job = [process.execPath, command, ...args, '--shard', '{}/3', '-o', 'part{}.gz'];
      const env = { ...process.env, PARALLEL_HOME: cwd, TMPDIR: '' };
      expect(spawnSync('parallel', ['--quote', ...job, ':::', '1', '2', '3'], { cwd, env }).status).toBe(0);
      const whole = xrs([...args, '--top=2'], { cwd }).stdout;
      expect(whole).toContain('カフェ');
      expect(xrs(['merge', 'part3.gz', 'part1.gz', 'part2.gz', '--top=2'], { cwd }).stdout).toBe(whole);
    },
  );

  it('of files that were split beforehand merge likewise', () => {
    const joined = ['tree', 'translation', 'links'].map((part) => [
      `all.${part}`,
      toyCorpus[`train.${part}`] + toyCorpus[`dev.${part}`],
    ]);
    const cwd = folderWith({ ...toyCorpus, ...Object.fromEntries(joined) });
    const run = (set, ...flags) => xrs(['extract', 'ghkm', ...corpusFlags('ghkm', set), ...flags], { cwd });
    for (const set of ['train', 'dev']) run(set, '--shard', '-o', set);
    expect(xrs(['merge', 'dev', 'train'], { cwd })).toMatchObject({ status: 0, stdout: run('all').stdout });
  });

  it('are refused if one is missing, repeated, different, damaged or cut off', () => {
    const cwd = folderWith(toyCorpus);
    const shard = (name, ...flags) =>
      xrs(['extract', 'ghkm', ...corpusFlags('ghkm'), ...flags, '-o', name], { cwd });
    shard('one', '--shard=1/2');
    shard('other', '--shard=2/2', '--compose=2');
    const lines = readFileSync(join(cwd, 'one'), 'utf8').split('\n');
    writeFileSync(join(cwd, 'cut'), lines.slice(0, 9).join('\n'));
    writeFileSync(join(cwd, 'damaged'), lines.with(3, lines[1]).join('\n'));
    writeFileSync(join(cwd, 'shorter'), lines.toSpliced(3, 1).join('\n'));
    for (const [message, ...shards] of [
      ['Shard 2/2 is missing', 'one'],
      ['are the same shard', 'one', 'one'],
      ['differ in compose', 'one', 'other'],
      ['cut:9: The shard is cut off', 'cut'],
      ['damaged:4: This line of the shard is damaged', 'damaged'],
      ['lost or gained lines', 'shorter'],
      ['train.tree:1: This is no shard', 'train.tree'],
    ])
      expect(xrs(['merge', ...shards, '-o', 'rules'], { cwd }).stderr).toContain(message);
    expect(existsSync(join(cwd, 'rules'))).toBe(false);
  });
});
