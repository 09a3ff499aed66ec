import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isError } from '../../../../server/src/base/diagnostic';
import { formatText } from '../../../../server/src/frontend/xrs/format';
import { ruleOf } from '../../../../server/src/frontend/xrs/lower';
import { parseStatement } from '../../../../server/src/frontend/xrs/parse';
import { printRule } from '../../../../server/src/frontend/xrs/print';
import { readStatement } from '../../../../server/src/frontend/xrs/read';
import { printText } from '../../../../server/src/frontend/xrs/text-test';
import { SourceDocument } from '../../../../server/src/ide/document';
import { quickFixes } from '../../../../server/src/ide/editing/quick-fixes';
import { applyToText, editFixture } from '../../../support/editing';
import { dedent } from '../../../support/fixture';
import { diagnosticsOf, pathOf, projectOf, readText } from '../../../support/memory';
import { mutated } from '../../../support/mutations';
import { runs } from '../../../support/runs';

const statements = [
  'param num: sg pl',
  'paradigm s: ""{sg} s{num:pl}',
  'paradigm verbs from "verbs.tsv"',
  'NP{$num 3}(x1:DT{$num}, NN(house{s})) -> x1 casa{s $num}  {count=3}',
  'r1: VP{pl} ::= ""{be} x1:"J J"{m} -> x1 "ir a"{verbs 3}',
  'copy number as CD{pl}  {prob=0.5}',
  'start S{sg}',
  'import "nouns.tsv" as NN{sg}',
  'test the house <=> la casa',
];

const textAt = (text, { start, end }) => text.split('\n')[start.line].slice(start.character, end.character);
const withoutPlaces = (syntax) =>
  JSON.stringify(syntax, (key, value) => (key === 'start' || key === 'end' ? undefined : value));

/** The statement's first diagnostic, and the statement after each of its fixes. */
async function diagnose(text) {
  const { sources, workspace } = editFixture('');
  const document = new SourceDocument(pathOf('main.xrs'), text, 0, 'xrs');
  workspace.documents.set(document.path, document);
  const [diagnostic] = (await document.compile()).diagnostics;
  const fixes = await quickFixes(sources, document, [diagnostic], diagnostic.range);
  const fixed = fixes.map(({ edits }) => applyToText(text, edits));
  return { ...diagnostic, underlined: textAt(text, diagnostic.range), fixed };
}

describe('a file', () => {
  const text = statements.join('\n');
  const file = readText(text, 'xrs');
  const written = (items) => items.map(({ range }) => textAt(text, range));

  it('holds its declarations, with the place of each item', () => {
    expect(file.diagnostics).toEqual([]);
    const [{ name, values }] = file.params;
    expect(written([name, ...values])).toEqual(['num', 'sg', 'pl']);
    const [listed, table] = file.paradigms;
    expect(listed.endings.map(({ ending, braces }) => [ending.text, ...written(braces)])).toEqual([
      ['', 'sg'],
      ['s', 'num:pl'],
    ]);
    expect([table.name.text, table.file?.text]).toEqual(['verbs', 'verbs.tsv']);
    expect(written(file.startBraces)).toEqual(['sg']);
    expect(written([file.imports[0].label, ...file.imports[0].braces!])).toEqual(['NN', 'sg']);
    expect(file.tests[0]).toMatchObject({ isTwoWay: true, expected: { text: 'la casa' } });
  });

  it('reports an unknown name where it stands', async () => {
    const grammar = 'param num: sg\nNP{a}(x1:N{b} NN(w{c d}))\n  -> x1 ""{e f}\ncopy number as CD{g}';
    const { diagnostics } = await projectOf(grammar);
    expect(diagnostics.map(({ range }) => textAt(grammar, range)).sort()).toEqual([...'abcdefg']);
  });

  it.each(['param num = sg pl', 'param num: sg pl sg'])(
    'blames only the declaration %j',
    async (declaration) => {
      const diagnostics = diagnosticsOf(await projectOf(`${declaration}\nNN{sg}(a) -> b`));
      expect(diagnostics).toHaveLength(1);
    },
  );
});

describe('what was valid in 0.1.0', () => {
  it.each([
    ['param(a) -> b'],
    ['paradigm (a) -> b', 'paradigm(a) -> b'],
    ['copy ::= a -> b'],
    ['copy # c\n  ::= as -> from', 'copy ::= as -> from'],
    ['param: copy(as) -> b'],
    ['NP[sg](x1:N[sg]) -> x1'],
    ['$num($num x1:$gen) -> $num2 x1'],
    ['X ::= a<=>b "<=>" -> <->'],
    ['NN(house) -> casa{count=3}', 'NN(house) -> casa  {count=3}'],
    ['NN(house) -> casa{ person = 3 }', 'NN(house) -> casa  {person=3}'],
    ['NN(house) -> casa{"a b"=1}', 'NN(house) -> casa  {"a b"=1}'],
    ['NN(house) -> casa{a(b)=1}', 'NN(house) -> casa  {"a(b)"=1}'],
    ['NN(house) -> casa{ # s}\n  $num # c\n  =1}', 'NN(house) -> casa  {$num=1}'],
    ['NN(house) -> casa{}', 'NN(house) -> casa'],
    ['NN(house) -> "casa"{ # s\n  }', 'NN(house) -> casa'],
    ['NP(x1:N) -> x1{count=2}', 'NP(x1:N) -> x1  {count=2}'],
  ])('%j is the same rule', (text, printed = text) => {
    const { syntax, diagnostics } = readStatement(text);
    expect(diagnostics).toEqual([]);
    expect(printRule(ruleOf(syntax as never))).toBe(printed);
  });

  it.each(['test a <-> b', 'test a<=>b', 'test a "<=>" b', 'test (SYM <=>)', 'test a <==> b => c'])(
    '%j is a test in one direction',
    (text) => {
      const { syntax, diagnostics } = parseStatement(text);
      expect([syntax.kind, 'isTwoWay' in syntax, diagnostics.some(isError)]).toEqual(['test', false, false]);
    },
  );

  it.each([
    'import as',
    'start as',
    'map as <=> from{count=2}',
    'source copy: param -> a{count=2}',
    'glue{a=1}',
  ])('%j has no diagnostic', (text) => expect(parseStatement(text).diagnostics).toEqual([]));
});

describe('in ordinary text', () => {
  it.each([
    ['test He said "no". <=> Dijo «no».', 'He said "no".', 'Dijo «no».', true],
    ['test (NN dog) <=> perro', 'dog', 'perro', true],
    ['test p <=> q => p <=> q', 'p <=> q', 'p <=> q', undefined],
    [`test ${printText('p <=> q')} <=> a{b}`, 'p <=> q', 'a{b}', true],
  ])('%j has its two sides', (text, source, target, isTwoWay) => {
    const { asText, diagnostics } = parseStatement(text);
    expect([asText?.input.words.join(' '), asText?.expected?.text, asText?.isTwoWay]).toEqual([
      source,
      target,
      isTwoWay,
    ]);
    expect(diagnostics.filter(({ isFineAsText }) => !isFineAsText)).toEqual([]);
  });
});

it.each([
  ['S(NP{sg}(x1:N)) -> x1', '{sg}', 'S{sg}(NP(x1:N)) -> x1', 'S(NP(x1:N)) -> x1'],
  ['S(x1:N{m}) -> x1{sg}', '{sg}', 'S(x1:N{m sg}) -> x1', 'S(x1:N{m}) -> x1'],
  ['source s: S{sg} -> a', '{sg}', 'source s: S -> a'],
  ['target t: S -> a ""{s}', '{s}', 'target t: S -> a'],
  ['test a{s} => b', '{s}', 'test a => b', 'test "a{s}" => b'],
  ['paradigm s: s{$num pl}', '$num', 'paradigm s: s{pl}'],
  ['param num: sg pl sg', 'sg', 'param num: sg pl'],
])('finds bad-param in %j', async (text, underlined, ...fixed) => {
  expect(await diagnose(text)).toMatchObject({ code: 'bad-param', underlined, fixed });
});

describe('lone-variable', () => {
  it.each([
    ['S(x1:NP{$num}) -> x1', '$num', 'S{$num}(x1:NP{$num}) -> x1', 'S(x1:NP) -> x1'],
    [
      'S{$num}(x1:A{$num} x2:B{$num2}) -> x1 x2',
      '$num2',
      'S{$num}(x1:A{$num} x2:B{$num}) -> x1 x2',
      'S{$num}(x1:A{$num} x2:B) -> x1 x2',
    ],
    ['V{sg}(go) -> ir{verb $num}', '$num', 'V{sg $num}(go) -> ir{verb $num}', 'V{sg}(go) -> ir{verb}'],
    ['start S{$num past}', '$num', 'start S{past}'],
    ['copy number as CD{$num}', '$num', 'copy number as CD'],
  ])('is found in %j', async (text, underlined, ...fixed) => {
    expect(await diagnose(text)).toMatchObject({ code: 'lone-variable', underlined, fixed });
  });

  it.each([
    'VP(like x1:NP{$num2}) -> gust{verb 3 $num2} x1',
    'V{$num}(go{verb $num}) -> $num',
    'V(go{s $num}) -> ir{s $num}',
  ])('is not found in %j', (text) => expect(parseStatement(text).diagnostics).toEqual([]));
});

it.each([
  ['NP {m sg}(x1:N {sg}) -> x1', 'NP{m sg}(x1:N{sg}) -> x1'],
  ['V(like) -> gust {verb 3}', 'V(like) -> gust{verb 3}'],
  ['NN(house) -> casa {s}  {count=3}', 'NN(house) -> casa{s}  {count=3}'],
  ['start S {sg}', 'start S{sg}'],
  ['DT(the) -> {article}', 'DT(the) -> ""{article}'],
  ['NP(x1:N) -> x1 {article}', 'NP(x1:N) -> x1 ""{article}'],
  ['NN(house){f} -> casa', 'NN{f}(house) -> casa'],
  ['{f}NN(house) -> casa', 'NN{f}(house) -> casa'],
  ['NN{sg}(house) -> casa{s} {f}', 'NN{f sg}(house) -> casa{s}'],
  ['S(x1{sg}:NP) -> x1', 'S(x1:NP{sg}) -> x1'],
  ['NN{m}{pl}(men) -> hombres', 'NN{m pl}(men) -> hombres'],
  ['NN{}(men) -> hombres', 'NN(men) -> hombres'],
  ['NN{m, pl}(men) -> hombre{s;pl}', 'NN{m pl}(men) -> hombre{s pl}'],
  ['V(like) -> gust{verb,3}', 'V(like) -> gust{verb 3}'],
  ['NN{num=sg, gen: f}(house) -> casa{count=2}', 'NN{num:sg gen:f}(house) -> casa{count=2}'],
  ['NP{num=?n}(x1:N{num=$num}) -> x1', 'NP{$num}(x1:N{$num}) -> x1'],
  ['NN(house) -> casa{s count=3}', 'NN(house) -> casa{s}  {count=3}'],
  ['NN{f sg(house) -> casa', 'NN{f sg}(house) -> casa'],
  ['S(x1:A{sg x2:B{sg}) -> x1 x2', 'S(x1:A{sg} x2:B{sg}) -> x1 x2'],
  ['NN(house) -> casa{s  {count=3}', 'NN(house) -> casa{s}  {count=3}'],
  ['S(go) -> v{verb}!', 'S(go) -> v{verb} !'],
  ['param num = sg | pl # number', 'param num: sg pl # number'],
  ['param num sg pl', 'param num: sg pl'],
  ['param num:sg,pl;', 'param num: sg pl'],
  ['param $num: {sg, pl}', 'param num: sg pl'],
  ['feature num: sg pl', 'param num: sg pl'],
  ['param num: sg pl // number', 'param num: sg pl # number'],
  ['param num: sg pl\n  param gen: m f', 'param num: sg pl\nparam gen: m f'],
  ['paradigm s ""{sg} s{pl}', 'paradigm s: ""{sg} s{pl}'],
  ['paradigm s = {sg} | s {pl}', 'paradigm s: ""{sg} s{pl}'],
  ['paradigm o: o{m, sg}, os{m, pl};', 'paradigm o: o{m sg} os{m pl}'],
  ['paradigm o: o[m sg] os(m pl)', 'paradigm o: o{m sg} os{m pl}'],
  ['paradigm s: sg="" pl=s', 'paradigm s: ""{sg} s{pl}'],
  ['paradigm o: {sg}o {pl}os', 'paradigm o: o{sg} os{pl}'],
  ['paradigm o: sg:o pl:os', 'paradigm o: o{sg} os{pl}'],
  ["paradigm s: ''{sg} s{pl}", 'paradigm s: ""{sg} s{pl}'],
  ['DT(the) -> ∅{article}', 'DT(the) -> ""{article}'],
  ['paradigm s: s{num=pl}', 'paradigm s: s{num:pl}'],
  ['paradigm v: from "v.tsv"', 'paradigm v from "v.tsv"'],
  ['paradigm v: "v.tsv"', 'paradigm v from "v.tsv"'],
  ['paradigm v v.tsv', 'paradigm v from "v.tsv"'],
  ['copy numbers as CD{pl}', 'copy number as CD{pl}'],
  ['copy capitalised words as NNP', 'copy capitalized as NNP'],
  ['copy number -> CD', 'copy number as CD'],
  ['copy unknown NN', 'copy unknown as NN'],
  ['copy numbers', 'copy number as CD'],
  ['import "nouns.tsv" NN', 'import "nouns.tsv" as NN'],
  ['test a <-> b', 'test a <=> b'],
  ['test a <==> b', 'test a <=> b'],
  ['test a ↔ b', 'test a <=> b'],
  ['test a<=>b', 'test a <=> b'],
  ['test "a b" <=> "c d"', 'test a b <=> c d'],
  ['the dog <=> el perro', 'test the dog <=> el perro'],
  ['NN(dog) <=> perro', 'NN(dog) -> perro'],
  // The repairs of other mistakes keep the braces.
  ['NN{m sg}(dog{s}) => perro{s}', 'NN{m sg}(dog{s}) -> perro{s}'],
  ['NN{m sg}(dog) perro{s}', 'NN{m sg}(dog) -> perro{s}'],
  ['NN(dog) -> perro{s};', 'NN(dog) -> perro{s}'],
  ['NN(dog) -> perro{s} 0.7', 'NN(dog) -> perro{s}  {prob=0.7}'],
  ['NN(dog) -> perro{s} {0.7}', 'NN(dog) -> perro{s}  {prob=0.7}'],
  ['NN(dog) -> perro{s} | can{es}', 'NN(dog) -> perro{s}\nNN(dog) -> can{es}'],
  ['(NN{m pl} men) -> hombre{s}', 'NN{m pl}(men) -> hombre{s}'],
  ['dog{s} -> perro{s}', 'X ::= dog{s} -> perro{s}'],
  ['copy machine -> Kopierer', 'X ::= copy machine -> Kopierer'],
  ['NP{$num 3} -> DT{$num m} NN{$num}', 'NP{$num 3}(x1:DT{$num m} x2:NN{$num}) -> x1 x2'],
  ['S(NP{$num} VP{$num}) -> NP{$num} VP', 'S(x1:NP{$num} x2:VP{$num}) -> x1 x2'],
  ['S(x1:NP{m sg}) -> x1:NP{m sg}', 'S(x1:NP{m sg}) -> x1'],
  ['S(x1:NP) -> el{article}', 'S(x1:NP) -> el{article} x1'],
  ['NN(dog) -> TODO{s}', 'NN(dog) ->'],
])('repairs %j', async (text, right) => {
  expect((await diagnose(text)).fixed[0]).toBe(right);
});

it.each([
  ['NN{sg|pl}(sheep) -> oveja', 'leave the param out'],
  ['NN(house) -> casa{gen=f}', 'as in NN{f}'],
  ['param: sg pl', 'a name before the colon'],
  ['param num:', "the param's values"],
  ['param num: sg pl gen: m f', "found 'gen:'"],
  ['paradigm s:', 'endings with their values'],
  ['copy verbs as V', "'number', 'capitalized' or 'unknown'"],
  ['copy number as CD  {align="0-0"}', 'linked to itself'],
  ['NN(dog) -> ""', 'For no word at all, leave them out'],
  ['lm "a.arpa"{sg}', 'takes no braces'],
])('explains %j', (text, advice) => {
  expect(parseStatement(text).diagnostics.find(isError)?.message).toContain(advice);
});

it('formats braces, and aligns the endings of neighbouring paradigms', () => {
  const after = `
    param num: sg pl
    paradigm s:         ""{sg} s{pl}  #nouns
    paradigm adjective: o{m sg} a{f sg}
    NP{$num 3}(x1:N{$num}, a{s}) -> x1 b{s}  {count=2}
    copy number as CD{pl}  {count=2}`;
  const before = dedent(after)
    .replace(/ +(?=\{)/g, '')
    .replace(/ +/g, '   ')
    .replaceAll('{', '{ ');
  expect(formatText(before).text).toBe(`${dedent(after)}\n`);
  expect(formatText('test a{ b } => c\n').text).toBe('test a{ b } => c\n');
});

describe('at random', () => {
  const symbol = fc.constantFrom(...'a copy param as from x1 $num a, a: # " { = é <=>'.split(' '), 'a b');
  const item = fc.constantFrom(...'sg 3 num:sg $num2 x1 q.a a,b a=b #a a: -> ::= => ( as'.split(' '));
  const braces = fc.array(item, { maxLength: 2 });
  const form = fc.option(fc.record({ paradigm: item, choice: braces }), { nil: undefined });
  const word = fc
    .tuple(symbol, form, fc.boolean())
    .map(([text, form, isEmpty]) => ({ text: form && isEmpty ? '' : text, form }));
  const words = fc.array(word, { minLength: 1, maxLength: 2 });

  it('a printed rule reads as itself', () => {
    const shape = fc.constantFrom('tree', 'string');
    fc.assert(
      fc.property(
        shape,
        symbol,
        braces,
        symbol,
        braces,
        words,
        words,
        (shape, root, rootBraces, label, variableBraces, source, target) => {
          const rule = {
            shape,
            root,
            source: [
              ...source.map(({ text }) => ({ kind: 'word', text })),
              { kind: 'variable', text: label },
            ],
            target: [0, ...target.map(({ text }) => text)],
            count: 2,
            features: [],
            alignment: [],
            agreement: {
              root: ['sg', ...rootBraces],
              variables: [variableBraces],
              sourceForms: [...source.map(({ form }) => form), undefined],
              targetForms: [undefined, ...target.map(({ form }) => form)],
            },
          };
          expect(ruleOf(readStatement(printRule(rule as never)).syntax as never)).toEqual(rule);
        },
      ),
    );
  });

  const damaged = mutated(statements);

  it('a damaged statement gets diagnostics within it, and repairs that can be read', () => {
    fc.assert(
      fc.property(damaged, (text) => {
        for (const { span, repairs = [] } of parseStatement(text).diagnostics) {
          expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
          if (/^\s/.test(text)) continue;
          for (const repair of repairs)
            expect(readText(repair.text, 'xrs').diagnostics.filter(({ code }) => code === 'syntax')).toEqual(
              [],
            );
        }
      }),
      { numRuns: runs(600) },
    );
  });

  it('the formatter is idempotent and keeps the meaning', () => {
    const meaningOf = (text) =>
      text
        .trimEnd()
        .split('\n')
        .map((line) => withoutPlaces(readStatement(line).syntax));
    fc.assert(
      fc.property(fc.array(damaged, { minLength: 1, maxLength: 3 }), (lines) => {
        const text = lines.map((line) => line.trim()).join('\n');
        const formatted = formatText(text).text;
        expect(formatText(formatted).text).toBe(formatted);
        expect(meaningOf(formatted)).toEqual(meaningOf(text));
      }),
    );
  });

  it('the fast path reads what the parser reads', () =>
    fc.assert(
      fc.asyncProperty(
        mutated(['NN{f}(house{s}) -> casa{s}  {count=3}', 'copy ::= x1:N{m} -> a{s} x1', 'A(a) -> b{s}']),
        async (line) => {
          const text = `${line}\nglue`;
          const [fast, parsed] = [
            readText(text, 'xrs'),
            await new SourceDocument(pathOf('main.xrs'), text, 0, 'xrs').compile(),
          ];
          expect([fast.diagnostics, fast.table.agreements?.distinct]).toEqual([
            parsed.diagnostics,
            parsed.table.agreements?.distinct,
          ]);
        },
      ),
    ));
});
