import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readInput } from '../../../../server/src/engine/input/input';
import { formats } from '../../../../server/src/frontend/formats/formats';
import { tableLines } from '../../../../server/src/frontend/transform/convert';
import { RuleFilter } from '../../../../server/src/frontend/transform/filter';
import { plainGrammar } from '../../../../server/src/frontend/transform/plain-grammar';
import { xrsLines } from '../../../../server/src/frontend/transform/xrs-output';
import { printRule } from '../../../../server/src/frontend/xrs/print';
import { projectOf, translate } from '../../../support/memory';
import {
  agreementGrammars,
  printAgreementGrammar,
  treesFor,
  wordsUnder,
} from '../../../support/random-agreement';
import { printTree } from '../../../support/random-grammar';
import { runs } from '../../../support/runs';

const output = { note: () => {}, modelPath: (_, name) => name };
const converted = async (files, format, note = () => {}) =>
  [...tableLines(await projectOf(files), formats[format].writer, true, note)].join('\n');
const withTree = (grammars) => grammars.chain((model) => fc.tuple(fc.constant(model), treesFor(model)));
const sentenceOf = (tree) => wordsUnder(tree).join(' ');

/** The complete translations with their scores, but for those that tie with the last of a full list. */
async function kBest(files, input) {
  const k = 5;
  const { translations, complete } = await translate(files, input, k);
  const cut = translations.length === k ? translations.at(-1).score + 1e-6 : -Infinity;
  const kept = translations.filter(({ score }) => complete && score > cut);
  return Object.fromEntries(kept.map(({ text, score }) => [text, Number(score.toFixed(6)) + 0]));
}

/** `cases` gives the original grammar, the one made from it, and an input. */
async function sameKBest(grammars, cases) {
  let translated = 0;
  await fc.assert(
    fc.asyncProperty(withTree(grammars), async ([model, tree]) => {
      for (const [original, made, input] of await cases(printAgreementGrammar(model), tree, model)) {
        const expected = await kBest(original, input);
        translated += Math.sign(Object.keys(expected).length);
        expect(await kBest(made, input)).toEqual(expected);
      }
    }),
    { numRuns: runs(15), endOnFailure: true },
  );
  expect(translated).toBeGreaterThan(0);
}

it('a grammar with params, forms and copy translates as before as one .xrs file, whole or filtered', () =>
  sameKBest(agreementGrammars(), async (files, tree) => {
    const project = await projectOf(files);
    const written = (options) => ({
      ...files,
      'main.xrs': [...xrsLines(project, { ...output, ...options })].join('\n'),
    });
    const cases = [];
    for (const input of [printTree(tree), sentenceOf(tree)]) {
      const filter = new RuleFilter(project, project.grammar);
      await filter.keepApplicable([readInput(input).input]);
      cases.push(
        [files, written(), input],
        [files, written({ keeps: filter.keeps, pinsProbabilities: true }), input],
      );
    }
    return cases;
  }));

it('the plain expansion translates sentences as before', () =>
  sameKBest(agreementGrammars({ copies: false }), async (files, tree, { start, wordWeight }) => {
    const { tables } = plainGrammar((await projectOf(files)).grammar, formats.moses.writer, () => {});
    const rules = tables.flatMap((table) =>
      Array.from({ length: table.size }, (_, at) => printRule(table.read(at))),
    );
    const text = [...rules, start ? `start ${start}` : '', `weights {words=${wordWeight}}`].join('\n');
    return [[files, text, sentenceOf(tree)]];
  }));

const treeGrammars = agreementGrammars({ copies: false })
  .map((model) => ({ ...model, rules: model.rules.filter(({ kind }) => kind === 'tree') }))
  .filter(({ rules }) => rules.length > 0);

it("Tiburon's states translate trees as the params did", () =>
  sameKBest(treeGrammars, async (files, tree, { wordWeight }) => {
    const made = {
      'main.xrs': `import "t"\nweights {words=${wordWeight}}`,
      t: await converted(files, 'tiburon'),
    };
    return [[files, made, printTree(tree)]];
  }));

const nouns = 'param num: sg pl\nparadigm s: ""{sg} s{pl}\nNN(cat{s}) -> gato{s}\n';

it('a format of trees takes forms, but refuses values that would split its labels', async () => {
  const notes = [];
  const text = await converted(`${nouns}NP(x1:NN) -> x1\ncopy number as NN`, 'travatar', (note) =>
    notes.push(note),
  );
  expect(text).toMatch(/^NN \( "cat" \) \|\|\| "gato" .*\nNN \( "cats" \) \|\|\| "gatos" .*\nNP \( x0:NN \)/);
  expect(notes.join()).toContain('left out: copy');
  for (const format of ['travatar', 'cdec', 'isi'])
    await expect(converted(`${nouns}NP(x1:NN{pl}) -> los x1`, format)).rejects.toThrow(/main.xrs:4: .*'NN'/);
  expect(await converted(`${nouns}NP(x1:NN{pl}) -> los x1`, 'joshua')).toContain('[NP] ||| [NN_pl,1]');
});

it('refuses an expansion past the limit', async () => {
  const endings = [...'abcdefghij'].map((ending) => `${ending}{sg}`).join(' ');
  const grammar = `param num: sg pl\nparadigm p: ${endings}\nA ::= a -> ${'w{p} '.repeat(12)}`;
  await expect(converted(grammar, 'moses')).rejects.toThrow('500,000');
});

it('keeps two-way tests', async () => {
  expect([...xrsLines(await projectOf(`${nouns}test cats <=> gatos`), output)]).toContain(
    'test cats <=> gatos',
  );
});

it('--top keeps the best rule for each set of braces', async () => {
  const project = await projectOf(
    'param gen: m f\nD{m}(the) -> el\nD{f}(the) -> la {count=2}\nD{f}(the) -> una',
  );
  const filter = new RuleFilter(project, project.grammar);
  filter.keepTop(1);
  const [table] = project.grammar.tables;
  expect([0, 1, 2].map((rule) => filter.keeps({ table, rule }))).toEqual([true, true, false]);
});

it('a filtered grammar does not copy as unknown a word that it knew', async () => {
  const project = await projectOf(
    `${nouns}NP(big cats) -> leones\nNP(big dogs) -> lobos\ncopy unknown as JJ`,
  );
  const filter = new RuleFilter(project, project.grammar);
  await filter.keepApplicable([readInput('big').input]);
  const lines = [...xrsLines(project, { ...output, keeps: filter.keeps })];
  expect(lines.filter((line) => line.includes('big'))).toHaveLength(1);
});
