import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputSplitter, splitInputs } from '../../../../server/src/engine/input/input-splitter';
import { walk } from '../../../../server/src/engine/input/tree';
import { mutated } from '../../../support/mutations';
import { runs } from '../../../support/runs';

function show(read) {
  if (read.kind !== 'input') return read.kind === 'broken' ? `error: ${read.message}` : read.kind;
  if (!read.input.tree) return read.input.words.join('·');
  const parts = walk(read.input.tree.nodes[0]).map((event) =>
    event.kind === 'open' ? `${event.node.label}[` : event.kind === 'close' ? ']' : event.text,
  );
  return parts.join(' ').replaceAll('[ ', '[').replaceAll(' ]', ']');
}
const read = (text, options) => splitInputs(text.split('\n'), options).inputs.map(({ read }) => show(read));
const warnings = (text, options) => splitInputs(text.split('\n'), options).warnings;
const messages = (text, options) => warnings(text, options).map(({ message }) => message);

const tree = '(S (NP tea) (VP cools))';
const teaCools = 'S[NP[tea] VP[cools]]';

describe('a line that could be a sentence or a tree', () => {
  const captions = [
    ...[
      '(soft music)',
      '(Rule 7(b))',
      '(= green tea )',
      '( ( green tea ) , hot ) .',
      '(SOFT MUSIC)',
      '(see below',
    ],
    ...['(laughs (loudly now))', '( ( NHK news ) , today )', 'f(g(x))', 'friend(s)', '()'],
  ];

  it.each(captions)('keeps all its words among sentences, wherever it stands: %s', (caption) => {
    const words = caption.replaceAll(' ', '·');
    expect(read(`a b\n${caption}\n c`)).toEqual(['a·b', words, 'c']);
    expect(read(`${caption}\na b`)).toEqual([words, 'a·b']);
    expect(messages(`${caption}\na b`)).toEqual([]);
  });

  it('does not make blank lines vanish', () => {
    expect(read('(see below\n a\n\nb')).toEqual(['(see·below', 'a', '', 'b']);
  });

  it('is a tree among trees, and by itself if its label looks like one', () => {
    expect(read(`(nn dog)\n${tree}`)).toEqual(['nn[dog]', teaCools]);
    expect(read('(NN dog)\n(soft music)\n(np (nn dog))')).toEqual(['NN[dog]', '(soft·music)', 'np[nn[dog]]']);
  });

  it('is a tree if the grammar knows its label', () => {
    const knowsLabel = (label) => label === 'NN';
    expect(read('a b\n(NN dog)\n(NO WAY)', { knowsLabel })).toEqual(['a·b', 'NN[dog]', '(NO·WAY)']);
  });

  it('gets a warning in a file of both kinds', () => {
    expect(messages(`a\n${tree}\n${tree}\n(soft music)`)).toEqual([
      expect.stringContaining('--input sentences'),
    ]);
    expect(messages(`a\nb\n${tree}\n(NN dog)`)).toEqual([
      expect.stringContaining('--input sentences'),
      expect.stringContaining('--input trees'),
    ]);
  });

  it('is what the option says', () => {
    expect(read(`${tree}\n\n<seg>a ||| b`, { input: 'sentences' })).toEqual([
      tree.replaceAll(' ', '·'),
      '',
      '<seg>a·|||·b',
    ]);
    expect(read('(soft music)\na b', { input: 'trees' })).toEqual(['soft[music]', 'error: This is no tree.']);
    expect(read('a b', { input: 'conllu' })).toEqual([expect.stringContaining('ten columns')]);
  });

  it('is answered at once when lines come one by one', () => {
    const inputs = [];
    const splitter = new InputSplitter((input) => inputs.push(input));
    for (const [at, line] of ['a b', '(see below', '#tag', tree, '', '(X (-LRB- ())'].entries()) {
      splitter.push(line);
      expect(inputs).toHaveLength(at + 1);
    }
  });
});

it('reads full trees among sentences, and reports broken ones', () => {
  expect(read(`a\nb\nc\nd\ne\n${tree}\n${tree.toLowerCase()}\n(S (A a)\n(())`).slice(5)).toEqual([
    teaCools,
    teaCools.toLowerCase(),
    expect.stringContaining('not closed'),
    'failed-parse',
  ]);
});

it.each([
  '<tree label="S"> <tree label="NP"> tea </tree> <tree label="VP"> cools </tree> </tree>',
  '<tree label="S" pcfg="-1.5"><tree label="NP">tea</tree><tree label="VP">cools</tree></tree>',
  'S(NP(tea) VP(cools))',
  'S(NP("tea") VP("cools")) # 0.5 % best',
  '(S~2~2 -1.5 (NP tea) (VP cools) )',
  '(S~cools~2~2 (NP~1~1 -0 tea) (VP cools) )',
  `<seg id="3"> ${tree} </seg>`,
  `${tree} ||| cha sameru`,
])('reads the tree %s', (text) => {
  expect(read(`a sentence\n${text}\n${text}`)[1]).toBe(teaCools);
  expect(read(`a sentence\n${text}`, { knowsLabel: (label) => label === 'S' })[1]).toBe(teaCools);
});

it("keeps what only looks like another notation's markup", () => {
  expect(read('<tree label="X"> &lt; l&apos; &amp;lt; ( </tree>')).toEqual(["X[< l' &lt; (]"]);
  expect(read('(QP~1~1 -2 (CD 3) )')).toEqual(['QP[CD[3]]']);
  expect(read('% TYPE TREE\n% a comment\nA(B("(") C("""))')).toEqual(['A[B[(] C["]]']);
  expect(read('s(np(tea) now vp(cools))')[0]).toBe('s[np[tea] now vp[cools]]');
  expect(read('% TYPE TREEBATCH\na\n% a comment\nA(b)')).toEqual(['a', 'A[b]']);
  expect(read('% of people\nagree')).toEqual(['%·of·people', 'agree']);
});

it.each([
  ['<tree label="S"> a', "lacks a '</tree>'"],
  ['<tree label="S"> b </tree> a', 'follows it'],
  ['<tree label="S" span="0-1"/> a b', 'labelled spans'],
  ['S(NP(a) VP(b)', "lacks a ')'"],
  ['(S (NN a(b) (NN c))', 'must be written \\('],
])('says what is wrong with %s', (text, message) => {
  expect(read(text)).toEqual([expect.stringContaining(message)]);
});

it('reads the brackets that parsers leave in words', () => {
  expect(read('(NP (NN friend(s)))\n(NP (-LRB- () (NN north) (-RRB- )))\n(S\n  (A ()\n  (B :-)))')).toEqual([
    'NP[NN[friend(s)]]',
    'NP[-LRB-[(] NN[north] -RRB-[)]]',
    'S[A[(] B[:-)]]',
  ]);
});

it('takes the source from <seg> and from before |||, and says what it leaves out', () => {
  const text =
    '<seg id="0">a b</seg>\n<seg grammar="g.gz" id=1> c\nd e ||| f g ||| h\n<seg id="3">i</seg> ||| j';
  expect(read(text)).toEqual(['a·b', 'c', 'd·e', 'i']);
  expect(warnings(text)).toEqual([
    { line: 1, count: 1, message: expect.stringContaining("'grammar', which is not honoured") },
    { line: 2, count: 2, message: expect.stringContaining('reference') },
  ]);
  expect(read('0 ||| a ||| -1', { purpose: 'scoring' })).toEqual([expect.stringContaining('k-best list')]);
  expect(read('a\nb\nc ||| d', { purpose: 'aligned-source' })[2]).toBe('c·|||·d');
});

describe('a notation that is not read', () => {
  const refused = [
    ['NP[0,0] => tea ||| -0.1', 'Egret'],
    ['{"source": "tea"}', 'JSON'],
    ['<doc docid="1">', 'SGML'],
    ['1\ttea\ttea\tNN\t_\t0\troot', 'CoNLL'],
    ['NULL ({ }) tea ({ 1 })', 'GIZA++'],
  ];

  it.each(refused)('is an error in a file of it, and a warning among sentences: %s', (line, name) => {
    expect(read(line)[0]).toMatch(/^error/);
    expect(read(line)[0]).toContain(name);
    expect(read(`a\nb\n${line}`)[2]).not.toMatch(/^error/);
    expect(messages(`a\nb\n${line}`)).toEqual([expect.stringContaining(name)]);
  });

  it.each([
    ['tea|NN cools|VB', 'factors'],
    ['tea/NN cools/VBZ', 'tagged'],
    ['tea_NN cools_VBZ', 'tagged'],
    ['tea\tcha', 'tab'],
  ])('is a warning only in a file of it: %s', (line, name) => {
    expect(messages(line)).toEqual([expect.stringContaining(name)]);
    expect(messages(`a\nb\n${line}`)).toEqual([]);
  });

  it('is a lattice, if it is not to be translated', () => {
    expect(read("((('tea',0.5,1),),)", { purpose: 'aligned-source' })[0]).toContain('PLF lattice');
  });

  it('names colour codes', () => {
    expect(messages('a\n\x1b[32mb\x1b[0m')).toEqual([expect.stringContaining('colour codes')]);
  });

  it("names Moses's markup", () => {
    expect(messages('a\nb\nthe <n translation="cha">tea</n>')).toEqual([expect.stringContaining('markup')]);
  });

  it.each([
    'and/or',
    '{ a } b',
    '[ applause ]',
    '<s> a </s>',
    'a | b',
    '1 2 3 4 5 6 7 8 9 10',
    'sentence 1 :',
  ])('is not seen in %s', (line) =>
    expect([read(line), messages(line)]).toEqual([[line.replaceAll(' ', '·')], []]),
  );
});

describe('text that resembles a notation', () => {
  const asWords = (text) => text.split('\n').map((line) => line.trim().split(/\s+/).join('·'));
  const calls = ['print(len(x), str(y))', 'SUM(IF(A1, B1, C1))', 'max(min(a,b),abs(c))'];

  describe.each(['decoding', 'aligned-source', 'language-model', 'scoring'])('for %s', (purpose) => {
    it.each([
      ...calls,
      ...['P(A(x) | B(y))', '他(男(28岁) 北京(人))', 'P(A(x)) is small', 'SUM(IF(A1'],
      ...['((A + B) * C)', '((A AND B) OR C)', '(根据 (第 三) (第 四) 条)', '(MAN (OFF SCREEN)) hello'],
      ...['(laughs\n  loudly)', '*x* hello *x*', '<seg> is a tag', '<doc> starts a document'],
      ...['Use <tree label="x"> to open a node .', '<tree label="x"> opens a node', '{"a": 1} is JSON'],
      '[\na\n["a", "b"] is a list',
    ])('keeps its words and lines among sentences: %j', (line) => {
      for (const text of [`${line}\n\n% of people\na b`, `a b\n${line}\n\n% of people\nc`])
        expect(read(text, { purpose })).toEqual(asWords(text));
    });
  });

  it.each([...calls, '*x* hello *x*', '2019\t1\t2\t3\t4\t5\n2020\t1\t2\t3\t4\t5', '7\ta\tb\tc\td\te'])(
    'is words even by itself: %j',
    (text) => expect(read(text)).toEqual(asWords(text)),
  );

  it('is not refused for half of its lines', () => {
    expect(read('if a ||| b\nd e', { purpose: 'scoring' })).toEqual(['if·a·|||·b', 'd·e']);
  });

  it.each(['a\nb\n(X (Y - 1))', `a\nb\n${tree}`, '(DOOR CLOSES)', 'P(A(x) | B(y))', '((A + B) * C)'])(
    'is not read as a tree in silence: %j',
    (text) => expect(messages(text)).toEqual([expect.stringContaining('--input sentences')]),
  );

  it.each([
    ['[S [NP dog] [VP runs]]', 'square brackets'],
    ['nsubj(runs-2, dog-1)\nroot(ROOT-0, runs-2)', 'Stanford'],
    ['<seg> a\n<seg> b', '<seg>'],
    ['a <tree label="S"> b </tree>', '<tree>'],
    ['a\nb\nS(NP(tea) VP(cools))', '--input trees'],
    ['a\nb\n(S (NP tea) now)', '--input trees'],
  ])('is named where it is read as words: %j', (text, name) => {
    expect([read(text), messages(text)]).toEqual([asWords(text), [expect.stringContaining(name)]]);
  });

  it('is warned of as a tree, however many formulas stand around it', () => {
    expect(messages('a\n(X (Y - 1))\n((A + B) * C)')[0]).toContain('--input sentences');
    expect(warnings('a\n(X (Y - 1))\n((A + B) * C)')[0].line).toBe(1);
  });

  it('does not hide a real document', () => {
    expect(read('[\n  {\n    "a": "b"\n  }\n]')[2]).toContain('JSON');
    expect(read('<doc id="1">\na\nb\nc')[0]).toContain('SGML');
  });
});

it('reads a file of trees that have words beside nodes', () => {
  const text = '(S (NP tea) cools)\n(s (np a) (vp b) c)';
  expect([read(text), messages(text)]).toEqual([['S[NP[tea] cools]', 's[np[a] vp[b] c]'], []]);
});

it("reads Tiburon's trees over several lines, and reports one that is not closed", () => {
  const text = '% trees\nS(\n  NP(tea)\n  VP(cools)\n)\n\nS(NP("(")\n  ,(,) VP(b))\nS(NP(a)\n  VP(b)';
  expect(read(text)).toEqual([teaCools, 'S[NP[(] ,[,] VP[b]]', expect.stringContaining('not closed')]);
});

describe('a treebank', () => {
  const header = '*x*x*x*x*x*x*\n*x*  Copyright (C) 1990  *x*\n*x*x*x*x*x*x*\n';
  const long = '( (S \n    (NP-SBJ (NN tea) )\n    (VP (-NONE- *) (VBZ cools) )))';

  it.each(['\n', `${header}\n`, '\n\n( (S (NN a)) )\n\n'])('may start with %j', (start) => {
    const inputs = read(`${start}${long}\n${long.replace('( (', '((')}\n`, { treebank: true });
    expect(inputs.filter((input) => input !== 'S[NN[a]]')).toEqual(
      Array(2).fill('S[NP[NN[tea]] VP[VBZ[cools]]]'),
    );
  });

  it('has one warning for all its traces, and none if they are dropped', () => {
    expect(warnings(`\n${long}\n${long}`)).toEqual([
      { line: 1, count: 2, message: expect.stringContaining('--treebank') },
    ]);
    expect(warnings(long, { treebank: true })).toEqual([]);
  });

  it('is told from a file of one tree to a line, whose blank lines are inputs', () => {
    expect(read(`\n${tree}`)).toEqual(['', teaCools]);
  });
});

it('keeps a Unicode space within a word where links count words, or the grammar has that word', () => {
  const text = 'a 10\u00a0000 \u3000 b\n(S\n\u00a0 (CD 10\u00a0000) (SYM \u3000) (NN\u00a0b))';
  expect(read(text, { purpose: 'aligned-source' })).toEqual([
    'a·10\u00a0000·\u3000·b',
    'S[CD[10\u00a0000] SYM[\u3000] NN[b]]',
  ]);
  expect(warnings(text, { purpose: 'aligned-source' })).toEqual([
    { line: 0, count: 2, message: expect.stringContaining('U+00A0') },
    { line: 1, count: 1, message: expect.stringContaining('--input sentences') },
  ]);
  const keepsWhole = (word) => word === '1\u00a02';
  expect(read('(S (SYM \u3000))', { keepsWhole })).toEqual(['S[SYM[\u3000]]']);
  expect(read('1\u00a02 3\u00a04\n(S (A 1\u00a02) (B 3\u00a04))', { keepsWhole })).toEqual([
    '1\u00a02·3·4',
    'S[A[1\u00a02] B[3 4]]',
  ]);
});

it('gives words, a sound tree or a message for damaged text in any notation', () => {
  const samples = [
    tree,
    'S(NP("tea") VP(cools)) # 1',
    '<tree label="S"> <tree label="A"> a </tree> </tree>',
    '<seg id="1">(S~1~1 -1 (A ()) ||| b</seg>',
  ];
  fc.assert(
    fc.property(mutated(samples), fc.constantFrom('decoding', 'aligned-source'), (text, purpose) => {
      for (const { read, text: own } of splitInputs(text.split('\n'), { purpose }).inputs) {
        if (read.kind === 'broken') expect(read.span.start).toBeLessThanOrEqual(own.length);
        if (read.kind !== 'input') continue;
        expect(read.input.words).not.toContain('');
        for (const { label, start, end } of read.input.tree?.nodes ?? [])
          expect(label !== '' && end > start).toBe(true);
      }
    }),
    { numRuns: runs(3000) },
  );
});
