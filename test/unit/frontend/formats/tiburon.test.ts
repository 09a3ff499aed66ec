import { describe, expect, it } from 'vitest';
import { isError } from '../../../../server/src/base/diagnostic';
import { xrsLines } from '../../../../server/src/frontend/transform/xrs-output';
import { detectFormat } from '../../../../server/src/frontend/formats/detect';
import { printRule } from '../../../../server/src/frontend/xrs/print';
import { checkDiagnostics } from '../../../support/fixture';
import { diagnosticsOf, projectOf, readText, translate } from '../../../support/memory';
import { diagnosticsIn, fuzz, rulesOf, throughXrs, write } from './table-checks';

const lines = [
  'q.S(x0:NP "my verb":VP) -> q."my verb" ga q.x0 # .5',
  'q.NP("a.b" """ "(") -> "#" C# "*e*" "a""b" # 3 @ 2 % why',
  'q.VP(x0: sleeps) -> q.x0 neru',
  'q.owl -> fukurou # 0.25',
  'q.DT(the) -> *e* # 1e-3',
];
const fileOf = (...rules) => ['q', ...rules].join('\n');
const printed = (...rules) => rulesOf(fileOf(...rules), 'tiburon').map(printRule);

describe('Tiburon', () => {
  it.each([...lines, 'q.NN(owl) -> fukurou', 's.A(x0:) -> B(s.x0)'])('detects %s', (line) =>
    expect(detectFormat(`% a file\nq\n${line}`)).toBe('tiburon'),
  );

  it.each([
    'N.sg(dog) -> inu',
    'N.sg(dog) -> inu # 2 dogs',
    'q.S(x1:NP) -> x1 # 1',
    'q.S(a) -> b {count=2}',
    'N.sg ::= dog -> inu # 1',
    'S(x1:NP) -> x1 q.x1',
  ])('leaves %s to .xrs', (line) => expect(detectFormat(line)).toBe('xrs'));

  it('reads any variable names, quotes and the empty string', () => {
    expect(printed(lines[0], lines[1], lines[4])).toEqual([
      'S(x1:NP x2:VP) -> x2 ga x1  {prob=0.5}',
      `NP(a.b "\\"" "(") -> "#" C# *e* a b  {prob=1 logprob=${Math.log(3)}}`,
      'DT(the) ->  {prob=0.001}',
    ]);
    expect([...readText(fileOf(lines[1])).unread.keys()]).toEqual(['comments', 'tie numbers']);
  });

  it('spells out unlabelled variables and leaf rules', () => {
    expect(printed('q.A(x0: x1:b) -> q.x1 q.x0 # .5', 'q.b -> c # .5')).toEqual([
      'A(x1:A b) -> c x1  {prob=0.25}',
      'A(b b) -> c c  {prob=0.125}',
    ]);
  });

  it('keeps the heavier of two ways to one rule', () => {
    expect(printed('q.A(x0:b) -> q.x0', 'q.b -> c # .5', 'q.A(b) -> c # .1')).toEqual([
      'A(b) -> c  {prob=0.5}',
    ]);
  });

  it('scores a translation with the logarithm of the product of its weights', async () => {
    const file = fileOf(
      'q.S(x0: x1:) -> q.x1 q.x0 # 4',
      'q.S(x0:N x1:) -> q.x0 q.x1 # .9',
      'q.N(x0:) -> q.x0',
      'q.owl -> fukurou # .5',
      'q.V(sleeps) -> neru # .2',
    );
    const { translations } = await translate(file, '(S (N owl) (V sleeps))', 5);
    expect(translations.map(({ text, score }) => [text, Math.exp(score).toFixed(9)])).toEqual([
      ['neru fukurou', '0.400000000'],
      ['fukurou neru', '0.090000000'],
    ]);
  });

  const weighted = async (files, tree) =>
    (await translate(files, tree, 9)).translations.map(
      ({ text, score }) => `${text} ${Number(Math.exp(score).toFixed(9))}`,
    );
  const withStates = fileOf(
    'q.S(x0:N x1:) -> obj.x1 q.x0',
    'q.N(x0:) -> t.x0 ga # .5',
    'obj.N(x0:) -> t.x0 o # .25',
    't.owl -> fukurou',
    't.elk -> shika # .5',
    'q.elk -> wrong',
  );

  it('fills each variable from its own state, and starts in the start state', async () => {
    expect(await weighted(withStates, '(S (N owl) (N elk))')).toEqual(['shika o fukurou ga 0.0625']);
    expect(await weighted(withStates, '(N owl)')).toEqual(['fukurou ga 0.5']);
    expect(diagnosticsIn(withStates, 'tiburon')).toEqual(['unreachable-rule q.elk -> wrong']);
  });

  it('keeps its states and its start state as an .xrs file', async () => {
    const text = [...xrsLines(await projectOf(withStates), { note: () => {} })].join('\n');
    expect(text).toContain('start *{state:q}');
    expect(diagnosticsOf(await projectOf(text)).filter(isError)).toEqual([]);
    expect(await weighted(text, '(N owl)')).toEqual(['fukurou ga 0.5']);
  });

  it('joins a rule that only changes the state to the rules after it', async () => {
    const file = fileOf(
      'q.x0:N -> r.x0 wa # .5',
      'r.x0: -> ano s.x0 # .5',
      'r.x0:V -> s.x0',
      's.N(x0:) -> r.x0',
      's.owl -> fukurou # .5',
    );
    expect(await weighted(file, '(N owl)')).toEqual(['ano ano fukurou wa 0.0625']);
  });

  it('refuses only the state changes that can go on without end', async () => {
    await checkDiagnostics(`
      q
      q.x0:A -> r.x0 a
      ^^^^^^^^^^^^^^^^ unsupported-rule
      r.x0:A -> q.x0
      ^^^^^^^^^^^^^^ unsupported-rule
      q.x0:B -> r.x0
      r.x0:C -> q.x0
      r.B(b) -> c
    `);
  });

  it('lets two imported transducers share states, beside a param with the same value', async () => {
    const files = {
      'main.xrs': 'param kind: q r\nimport "a.trans"\nimport "b.trans"',
      'a.trans': fileOf('q.S(x0:N) -> r.x0 da', 'q.N(owl) -> wrong'),
      'b.trans': fileOf('r.N(owl) -> fukurou # .5', 's.N(owl) -> wrong # 1'),
    };
    expect(diagnosticsOf(await projectOf(files)).filter(isError)).toEqual([]);
    expect(await weighted(files, '(S (N owl))')).toEqual(['fukurou da 0.5']);
  });

  it("reads a tree-to-tree transducer by its target's words, and says so once", () => {
    const rules = ['q.A(a) -> B (b C(*e*) c)', 'q.C(x0:A) -> D(E(q.x0) d) # .5'];
    expect(diagnosticsIn(fileOf(...rules), 'tiburon')).toEqual(['output-tree B']);
    expect(printed(...rules)).toEqual(['A(a) -> b c  {prob=1}', 'C(x1:A) -> x1 d  {prob=0.5}']);
  });

  it('refuses to spell out too many rules, and keeps the others', () => {
    const names = Array.from({ length: 40 }, (_, at) => `x${at}`);
    const wide = `q.A(${names.join(': ')}:) -> q.${names.join(' q.')}`;
    const { diagnostics, table, leftOut } = readText(fileOf(wide, 'q.B(b) -> c'));
    expect(diagnostics).toMatchObject([
      { code: 'unsupported-rule', message: expect.stringContaining('50,000') },
    ]);
    expect([[...table.lines], leftOut]).toEqual([[2], 1]);
  });

  it.each([
    ['q.A(a) -> "5%"', 'breaks-decoder "5%"'],
    ['q.A(a) -> "->"', 'breaks-decoder "->"'],
    ['q.A(a) -> b "#"', 'breaks-decoder "#"'],
    ['q.A(a) -> "a@b"', 'breaks-decoder "a@b"'],
    ['q.A(a) -> 3.5', 'unbound-variable 3.5'],
    ['q.A(x0:) -> b', 'deleted-variable x0:'],
    ['q.A(x0:) -> q.x0 q.x0', 'repeated-variable q.x0'],
    ['q.x0:A -> q.x0 b', 'unsupported-rule q.x0:A -> q.x0 b'],
    ['q.A(x0:) -> r.x0', 'unreachable-rule q.A(x0:) -> r.x0'],
    ['q.x0: -> b', 'deleted-variable x0:'],
    ['q.a -> b', 'unreachable-rule q.a -> b'],
    ['q.A(a) -> b # 0', 'unreachable-rule q.A(a) -> b'],
    ['q.A(a) -> b # -2', 'bad-number -2'],
    ['q.A(a) -> b # 0,5', 'bad-number 0,5'],
    ['q.A(a) -> b @ c', 'syntax c'],
    ['q.A(a) -> b *e*', 'syntax *e*'],
    ['q.A(a) -> b .', 'syntax .'],
    ['q.A(a) ->', 'syntax >'],
    ['A(a) -> b', 'syntax A(a)'],
    [`q.${'A('.repeat(100_000)}`, 'syntax A'],
  ])('reports diagnostic %#', (line, diagnostic) =>
    expect(diagnosticsIn(fileOf(line), 'tiburon')).toEqual([diagnostic]),
  );

  it('warns of an opening that Tiburon cannot read', () => {
    expect(diagnosticsIn('q.A(a) -> b', 'tiburon')).toEqual(['breaks-decoder q.A(a) -> b']);
    expect(diagnosticsIn('% TYPE XRS\nq % start\nq.A(a) -> b', 'tiburon')).toEqual([
      'breaks-decoder % TYPE XRS',
    ]);
  });

  it('survives conversion to .xrs and back', () => {
    const back = throughXrs(fileOf(...lines), 'tiburon');
    expect(back.notes).toEqual([]);
    expect(rulesOf(back.text)).toEqual(rulesOf(fileOf(...lines)));
  });

  it('notes what it cannot write', () => {
    const { text, notes } = write(rulesOf('A(a) -> b {prob=0.5 f=1 align="0-0"}\nA(a) -> 5%'), 'tiburon');
    expect(text).toBe('q\nq.A(a) -> b # 0.5');
    expect(notes.map((note) => note.split(':')[0])).toEqual(['dropped', 'dropped', 'left out']);
  });

  it('withstands damaged lines', () =>
    fuzz('tiburon', lines, fileOf('q.N(x0:elk) -> q.x0', 'q.elk -> shika', '')));
});
