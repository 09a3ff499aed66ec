import { describe, expect, it } from 'vitest';
import { detectFormat } from '../../../../server/src/frontend/formats/detect';
import { formats } from '../../../../server/src/frontend/formats/formats';
import { printSides } from '../../../../server/src/frontend/xrs/print';
import { checkDiagnostics } from '../../../support/fixture';
import { readText, translate } from '../../../support/memory';
import { diagnosticsIn, fuzz, rulesOf, throughXrs, write } from './table-checks';

const lines = [
  'NP(DT("the") x3:NN JJ("old")) -> "lao" x3 ### id=7 gt_prob=e^-.5 count=2 align={{{[#s=2 #t=3 0,2 1,1]}}}',
  `S(:(":") ''(""") x0:: x1:. A("->") B("###") C("(")) -> """ x1 ")" x0 "a b" ### size=10^-1 n=3`,
  'NN("owl") -> "鸮" ### p=10^-2',
];
const only = (attributes) => rulesOf(`A("a") -> "b" ### ${attributes}`, 'isi')[0];

describe('ISI xRs', () => {
  it.each([...lines, '$$$ filetype=rule version=1.0'])('detects %s', (line) =>
    expect(detectFormat(line)).toBe('isi'),
  );

  it.each([
    'NN("owl") -> "xiao"',
    'NN("owl") -> "xiao" ### a bird',
    'NN(owl) -> xiao ### count=2',
    'NN("owl") -> "xiao" {count=2} ### was=3',
    'X: NN(owl) -> xiao ### rare',
    'X: A ::= owl -> xiao ### rare',
  ])('leaves %s to .xrs', (line) => expect(detectFormat(line)).toBe('xrs'));

  it('reads the tree as the source, and turns the links round', () => {
    const [rule] = rulesOf(lines[0]);
    expect(printSides(rule)).toBe('NP(DT(the) x1:NN JJ(old)) -> lao x1');
    expect(rule).toMatchObject({ count: 2, alignment: [[1, 0]] });
    expect(Object.fromEntries(rule.features)).toEqual({ id: 7, gt_prob: -0.5 });
  });

  it('takes any punctuation as a label or word', () => {
    expect(diagnosticsIn(lines[1], 'isi')).toEqual([]);
    const [{ source, target }] = rulesOf(lines[1]);
    expect(
      source
        .map(({ text }) => text)
        .filter(Boolean)
        .join(' '),
    ).toBe(`: : '' " : . A -> B ### C (`);
    expect(target).toEqual(['"', 1, ')', 0, 'a b']);
  });

  it('holds powers as natural logarithms, and a plain probability as the cost that sbmt takes it for', () => {
    for (const written of ['10^-1', `e^${Math.log(0.1)}`, '1']) {
      const [[name, value]] = only(`p=${written}`).features;
      expect(formats.isi.meaningOf(name, 0).probability(value)).toBeCloseTo(0.1, 12);
    }
    expect(only('size=.9').features).toEqual([['size', 0.9]]);
    expect(formats.isi.meaningOf('size', 0)).toBeUndefined();
  });

  it.each([
    ['count=10^2', 100],
    ['fraccount=0.25 p=10^-1', 0.25],
    ['count=0 p=10^-1', 0.1],
    ['size=3', 1],
  ])('finds the count of %s', (attributes, count) => expect(only(attributes).count).toBeCloseTo(count, 10));

  it('translates by probability where there are no counts', async () => {
    const table = 'A("a") -> "rare" ### p=10^-3\nA("a") -> "usual" ### p=e^-.001';
    const { translations } = await translate(table, '(A a)', 2);
    expect(translations.map(({ text }) => text)).toEqual(['usual', 'rare']);
    expect(translations[0].score - translations[1].score).toBeCloseTo(Math.log(1000) - 0.001);
  });

  it('marks diagnostics where they stand', () =>
    checkDiagnostics(`
      % a comment
      A("a" ) -> "b" ### id=1
      A(x0:B C("c")) -> x0 ### id=2
           ^ undefined-label
      A(x0:A C("c")) -> x0 x1 ### p=e^nan
                           ^^ unbound-variable
                                    ^^^^^ bad-number
    `));

  it.each([
    ['A("a") -> "b"', 'breaks-decoder "b"'],
    ['A("a") -> ### id=1', 'breaks-decoder ->'],
    ['A("a" B("c")) -> "b" ###', 'breaks-decoder "a"'],
    ['A("a@"b") -> "b" ###', 'breaks-decoder "a@"b"'],
    ['名("a") -> "b" ###', 'breaks-decoder 名'],
    ['A("a") -> "b" ### a:b=1', 'breaks-decoder a:b'],
    ['A("a") -> "b" ### id=1.5', 'breaks-decoder 1.5'],
    ['A("a") -> "b" ### id=1 % why', 'breaks-decoder % why'],
    ['A("a") -> "b" ### f=0,5', 'bad-number 0,5'],
    ['A("a") -> "b" ### f=10^1e308', 'bad-number 10^1e308'],
    ['A("a") -> "b" ### count=-1', 'bad-number -1'],
    ['A("a") -> "b" ### align={{{[#s=1 #t=1 1,0]}}}', 'bad-alignment 1,0'],
    ['A("a") -> "b" ### align={{{[#s=2 #t=1]}}}', 'bad-alignment {{{[#s=2 #t=1]}}}'],
    ['A("a") -> "b" ### t={{{a b', 'syntax {{{a'],
    ['A(a) -> "b" ###', 'syntax a)'],
    ['A("") -> "b" ###', 'syntax ""'],
    ['BRF version 2', 'unsupported-rule BRF'],
    ['V: V[A_B] -> A B ### id=1', 'unsupported-rule V:'],
    ['A('.repeat(100_000), 'syntax A'],
  ])('reports diagnostic %#', (line, diagnostic) => expect(diagnosticsIn(line, 'isi')).toEqual([diagnostic]));

  it('says what it does not read', () => {
    const { unread, diagnostics } = readText('% note\nA("a") -> "b" ### t={{{a=b #c}}} u=ab f=-1');
    expect(diagnostics).toEqual([]);
    expect([...unread.keys()]).toEqual([
      'comments',
      'attributes whose value is text',
      expect.stringContaining('spelling'),
    ]);
  });

  it('survives conversion to .xrs and back', () => {
    const back = throughXrs(lines.join('\n'), 'isi');
    expect(back.notes).toEqual([]);
    expect(rulesOf(back.text)).toEqual(rulesOf(lines.join('\n')));
  });

  it('notes what it cannot write', () => {
    const { text, notes } = write(rulesOf('X ::= a -> b {a:b=1}\nA(a) -> "b\\"c"'), 'isi');
    expect(text).toBe('X("a") -> "b" ### count=1');
    expect(notes.map((note) => note.split(':')[0])).toEqual(['changed', 'dropped', 'left out']);
  });

  it('withstands damaged lines', () => fuzz('isi', lines));
});

it('warns of a text that sbmt would begin to read as a number', () => {
  const codesOf = (value) =>
    formats.isi.parse(`NN("a") -> "b" ### f=${value}`).diagnostics.map(({ code }) => code);
  expect(['1[', '{{{1[}}}', 'a1'].map(codesOf)).toEqual([['breaks-decoder'], [], []]);
});
