import { expect, it } from 'vitest';
import { limits } from '../../../../server/src/base/limits';
import { readingDiagnostics } from '../../../../server/src/frontend/lint/lint';
import { quickFixes } from '../../../../server/src/ide/editing/quick-fixes';
import { applyEdits, editFixture } from '../../../support/editing';
import { checkDiagnostics } from '../../../support/fixture';
import { diagnosticsOf, pathOf, projectOf } from '../../../support/memory';

const messagesOf = (found) => found.map(({ message }) => message);

it('unknown-param', async () => {
  const found = await checkDiagnostics(`
    param num: sg pl
    paradigm noun: ""{sg} s{plural}
                            ^^^^^^ unknown-param
    start A{gs}
            ^^ unknown-param
    A{$nmu}(x1:B{$nmu} a{nuon}) -> x1
      ^^^^ unknown-param
                 ^^^^ unknown-param
                         ^^^^ unknown-param
    B{num}(b{noun num:du}) -> c{pl}
      ^^^ unknown-param
                  ^^^^^^ unknown-param
                                ^^ unknown-param
  `);
  expect(messagesOf(found)).toEqual([
    "No param has the value 'plural'. Did you mean 'pl'?",
    "No param has the value 'gs'. Did you mean 'sg'?",
    "No param is named 'nmu'. Did you mean '$num'?",
    "No param is named 'nmu'. Did you mean '$num'?",
    "No paradigm is named 'nuon'. Did you mean 'noun'?",
    "No param has the value 'num'. Did you mean '$num'?",
    "The param 'num' has no value 'du'.",
    expect.stringContaining('The values of a rule go on its root label.'),
  ]);
});

it('says how to write a probability that is glued to a word', async () => {
  const found = await checkDiagnostics(`
    A(a) -> b{0.3}
              ^^^ unknown-param
  `);
  expect(messagesOf(found)).toEqual([expect.stringContaining('{prob=0.3}')]);
});

it('bad-param', async () => {
  await checkDiagnostics(`
    param num: sg pl
    param owner: sg pl
    param num: pl sg
    param num: sg du
          ^^^ bad-param
    param num2: one two
          ^^^^ bad-param
    paradigm s: s{num:pl}
    paradigm s: s{num:pl}
    paradigm s: es{num:pl}
             ^ bad-param
    A{sg}(a) -> a
      ^^ bad-param
    A{num:sg owner:sg du}(a) -> a
                      ^^ bad-param
  `);
});

it('states the limits on params and values', async () => {
  const list = (count, itemOf) => Array.from({ length: count + 1 }, (_, at) => itemOf(at));
  const wide = `param wide: ${list(limits.valuesPerParam, (at) => `v${at}`).join(' ')}`;
  const many = list(limits.params - 1, (at) => `param p${at}x: a${at} b${at}`);
  expect(messagesOf(diagnosticsOf(await projectOf([wide, ...many].join('\n'))))).toEqual([
    'A param may have at most 4,096 values.',
    'A grammar may have at most 256 params.',
  ]);
});

it('finds declarations in any file, and blames only the import if that file is missing', async () => {
  const main = 'A{sg}(a{s}) -> b\nimport "forms.xrs"';
  const whole = await projectOf({ 'main.xrs': main, 'forms.xrs': 'paradigm s: s{sg}\nparam num: sg pl' });
  expect(diagnosticsOf(whole)).toEqual([]);
  expect(diagnosticsOf(await projectOf(main)).map(({ code }) => code)).toEqual(['missing-file']);
});

const verbs = 'comprar\tcompro\tV;PRS;SG\ncomprar\tcompramos\tV;PRS;PL\nllover\tllueve\tV;PRS;SG';
const withVerbs = 'param num: sg pl\nparam tense: prs fut\nparam gen: m f\nparadigm es from "es.tsv"\n';

it('reports lemmas and the lines of a table to every command', async () => {
  const rules = [
    'V(a) -> comprar{es prs}',
    'V(b) -> comprer{es}',
    'V(c) -> llueve{es}',
    'V{pl}(d) -> llover{es prs}',
    'V(e) -> llover{es f}',
  ];
  const project = await projectOf({ 'main.xrs': withVerbs + rules.join('\n'), 'es.tsv': `${verbs}\nir voy` });
  const found = diagnosticsOf(project);
  expect(messagesOf(found)).toEqual([
    "es.tsv has no lemma 'comprer'. Did you mean 'comprar'?",
    "es.tsv has no lemma 'llueve'. Did you mean 'llover'?",
    "es.tsv has no form of 'llover' that fits {prs pl}.",
    "es.tsv has no form of 'llover' that fits {f}. None of its tags is a value of 'gen'.",
    expect.stringContaining('no tab'),
  ]);
  expect(found[0].range).toEqual({ start: { line: 5, character: 8 }, end: { line: 5, character: 15 } });
  expect([found[4].path, found[4].range.start.line]).toEqual([pathOf('es.tsv'), 3]);
  expect(readingDiagnostics(project)).toHaveLength(found.length);
});

it('says when a part of speech is taken for a value', async () => {
  const main = 'param gen: m f n\nparadigm de from "de.tsv"\nNN{m}(dog) -> Hund{de}';
  const project = await projectOf({ 'main.xrs': main, 'de.tsv': 'Hund\tHund\tN;SG\nHund\tHunde\tN;PL' });
  expect(messagesOf(diagnosticsOf(project))).toEqual([
    expect.stringContaining("the tag 'N', which counts as the value 'n' of 'gen'"),
  ]);
});

it('never-agrees', async () => {
  const found = await checkDiagnostics(`
    param num: sg pl
    param gen: m f
    paradigm article: el{m sg} las{f pl}
    paradigm plural: s{pl}
    DT(the) -> ""{article}
    NN{f sg}(house) -> casa
    NP{$num $gen}(x1:NN{$num $gen}) -> x1
    NP{$num $gen}(x1:NP{$num $gen} too) -> x1 también
    copy number as CD{pl}
    S(x1:NP{f pl}) -> x1
              ^^ never-agrees
    S(x1:DT{f sg}) -> x1
            ^^^^ never-agrees
    S(x1:CD{$num} x2:NN{$num}) -> x1 x2
                        ^^^^ never-agrees
    S(x1:CD{$num} x2:DT{$num f} x3:NP{sg}) -> x1 x2 x3
    S{sg}(a) -> b{plural}
                ^^^^^^^^ never-agrees
    S{m}(a{article}) -> b{plural}
                        ^^^^^^^^ never-agrees
    S(x1:VP{pl}) -> x1
         ^^ undefined-label
  `);
  expect(messagesOf(found).slice(0, 2)).toEqual([
    "The rules for 'NP' give only 'sg', never 'pl', so this variable can never be filled.",
    "No rule for 'DT' gives {f sg} together, so this variable can never be filled.",
  ]);
  await checkDiagnostics(`
    param num: sg pl
    start S{pl}
            ^^ never-agrees
    S{sg}(a) -> b
  `);
});

it('takes unary rules for a cycle only if their values let them repeat', async () => {
  await checkDiagnostics(`
    param num: sg du pl
    N{sg} ::= cat -> gato
    N{du} ::= x1:N{sg} -> x1 dos
    N{pl} ::= x1:N{du} -> x1 s
    M{sg} ::= cat -> gato
    M{pl} ::= x1:M{sg} -> x1 s
    M{$num} ::= x1:M{$num} -> x1 mismo
    ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ unary-cycle
  `);
});

const num = 'param num: sg pl\n';

it.each([
  [`${num}A{gs}(a) -> b`, 'Change', `${num}A{sg}(a) -> b`],
  [`${num}A{$nmu2}(x1:A{$num2} a) -> x1`, 'Change', `${num}A{$num2}(x1:A{$num2} a) -> x1`],
  [`${num}A{du}(a) -> b`, 'Add', 'param num: sg pl du\nA{du}(a) -> b'],
  ['A{case:nom}(a) -> b', 'Declare', 'param case: nom\nA{case:nom}(a) -> b'],
  [`${num}paradigm noun: s{pl}\nA(a) -> b{nuon}`, 'Change', `${num}paradigm noun: s{pl}\nA(a) -> b{noun}`],
  [`${num}A(a) -> b{s}`, 'Declare', `paradigm s: TODO{sg} TODO{pl}\n${num}A(a) -> b{s}`],
  [`${num}param of: sg\nA{sg}(a) -> b`, 'of:sg', `${num}param of: sg\nA{of:sg}(a) -> b`],
  [`${num}A{sg pl}(a) -> b`, 'Remove', `${num}A{sg}(a) -> b`],
  [`${num}A{sg}(a) -> b\nB(x1:A{pl}) -> x1`, 'Remove', `${num}A{sg}(a) -> b\nB(x1:A) -> x1`],
  [`${withVerbs}V(a) -> compro{es}\n//- es.tsv\n${verbs}`, 'Change', `${withVerbs}V(a) -> comprar{es}`],
])('fixes %j (%s)', async (before, title, after) => {
  const { sources, document, workspace, files } = editFixture(before);
  const found = diagnosticsOf(await workspace.projectFor(document.path)).filter(
    ({ code }) => code !== 'lone-variable',
  );
  const fixes = await quickFixes(sources, document, found, found[0].range);
  const fixed = applyEdits(files, fixes.find((fix) => fix.title.includes(title)).edits);
  expect(fixed['main.xrs'].trimEnd()).toBe(after);
  expect(diagnosticsOf(await projectOf(fixed)).filter(({ code }) => code === found[0].code)).toEqual([]);
});
