import fc from 'fast-check';
import { expect, it } from 'vitest';
import { printRule } from '../../../../server/src/frontend/xrs/print';
import { diagnosticsOf, projectOf, translationsOf } from '../../../support/memory';
import { runs } from '../../../support/runs';

const declarations = 'param num: sg pl\nparam gen: m f\nparadigm s: ""{sg} s{pl}\n';
const filesOf = (list, imports = 'import "w.tsv" as NN') => ({
  'main.xrs': declarations + imports,
  'w.tsv': list,
  'w.csv': list,
});
async function rulesOf(...args) {
  const [table] = (await projectOf(filesOf(...args))).grammar.tables;
  return Array.from({ length: table.size }, (_, rule) => printRule(table.read(rule)));
}
const reports = async (...args) =>
  diagnosticsOf(await projectOf(filesOf(...args))).map(
    ({ path, range: { start }, code }) => `${path.slice(-5)}:${start.line + 1}:${start.character} ${code}`,
  );

it.each([
  ['tsv', 'ice cream\thelado\n\nhouse{s}\tcasa{s}\tN\tf\t3'],
  [
    'tsv',
    'Count\tTarget\tSource\tNotes\tLabel\tValues\n\thelado\t"ice cream"\n3\tcasa{s}\thouse{s}\tmy note\tN\tf',
  ],
  ['csv', 'English,Spanish\n"ice cream",helado,,,\n,,,,\nhouse{s},casa{s},N{f},,3'],
  ['csv', 'sep=;\nice cream; helado\nhouse{s};casa{s};N;{f};3'],
])('reads a %s file: %j', async (kind, list) => {
  expect(await rulesOf(list, `import "w.${kind}" as NN`)).toEqual([
    'NN ::= ice cream -> helado',
    'N{f} ::= house{s} -> casa{s}  {count=3}',
  ]);
});

it.each(['source\tfuente', 'it\tes', 'Spanish\tespañol'])('takes %j for words', async (row) =>
  expect(await rulesOf(row)).toHaveLength(1),
);

it("makes rules for each import, and a row's own label and values win", async () => {
  const imports = 'import "w.tsv" as NN{m sg}\nimport "w.tsv" as JJ';
  expect(await rulesOf('a\tb\t\tf\nc\td\tVB', imports)).toEqual([
    'NN{sg f} ::= a -> b',
    'JJ{f} ::= a -> b',
    'VB ::= c -> d',
  ]);
});

it('translates trees and sentences', async () => {
  const files = filesOf('house{s}\tcasa{s}', 'import "w.tsv" as NN\nNP(x1:NN{pl}) -> las x1');
  expect(await translationsOf(files, '(NP (NN houses))')).toEqual(['las casas']);
  expect(await translationsOf(files, 'house')).toEqual(['casa']);
});

it('reports on the cells of the list', async () => {
  const list = ['a\t', 'b\tc\t12', 'd\te\t\tfem', 'f\tg\t\t\t0', 'h{\ti', 'j\tk, l', 'm\tn{z}'];
  expect(await reports(list.join('\n'))).toEqual([
    'w.tsv:1:0 incomplete-row',
    'w.tsv:2:4 syntax',
    'w.tsv:3:5 unknown-param',
    'w.tsv:4:6 bad-number',
    'w.tsv:5:0 syntax',
    'w.tsv:6:2 alternatives-as-words',
    'w.tsv:7:4 unknown-param',
  ]);
  expect(await reports('a,b\n"c,d', 'import "w.csv" as NN')).toEqual(['w.csv:2:0 syntax']);
  expect(await reports('NN(a) -> b')).toEqual(['w.tsv:1:0 unknown-format']);
  expect(await reports('a\tb\nc\td', 'import "w.tsv" as NN{fem}')).toEqual(['n.xrs:4:21 unknown-param']);
});

it('withstands any text', async () => {
  const parts = fc.constantFrom(...'a1\t\t\n,;"{} #', '{s}', 'source', 'target', 'sg');
  await fc.assert(
    fc.asyncProperty(
      fc.array(parts, { maxLength: 30 }),
      fc.constantFrom('tsv', 'csv'),
      async (text, kind) => {
        const lines = text.join('').split('\n');
        const project = await projectOf(filesOf(text.join(''), `import "w.${kind}" as NN`));
        for (const { range } of project.files[0].diagnostics)
          expect(range.start.line).toBeLessThan(lines.length);
      },
    ),
    { numRuns: runs(100) },
  );
});

it.each([
  'English\tSpanish\nsource\ttarget',
  'source\ttarget\nEnglish\tSpanish',
  'Lesson\tone\ntarget\tsource',
])('reports the second row of the header %j', async (header) =>
  expect(await reports(`${header}\ndog\tperro`)).toEqual(['w.tsv:2:0 syntax']),
);

it('takes POS for the label of a possessive', async () =>
  expect(await rulesOf("'s\tde\tPOS\nof\tde\tPOS")).toHaveLength(2));
