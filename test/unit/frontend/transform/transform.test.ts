import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formats } from '../../../../server/src/frontend/formats/formats';
import { RuleTable } from '../../../../server/src/engine/grammar/rule-table';
import { readInput } from '../../../../server/src/engine/input/input';
import { isError } from '../../../../server/src/base/diagnostic';
import { tableLines } from '../../../../server/src/frontend/transform/convert';
import { RuleFilter } from '../../../../server/src/frontend/transform/filter';
import { rulesClosingCycles } from '../../../../server/src/frontend/transform/unary-cycles';
import { xrsLines } from '../../../../server/src/frontend/transform/xrs-output';
import { projectOf, readText, translate } from '../../../support/memory';
import { grammars, printGrammar, printTree, sentences, trees } from '../../../support/random-grammar';
import { runs } from '../../../support/runs';

const scoresOf = async (files, input) =>
  (await translate(files, input, 5)).translations.map(({ score }) => expect.closeTo(score, 6));
const sameScores = async (a, b, input) =>
  expect((await translate(b, input, 5)).translations.map(({ score }) => score)).toEqual(
    await scoresOf(a, input),
  );
const output = { note: () => {}, modelPath: (_, name) => name };

it('a grammar written as one .xrs file translates as before', async () => {
  await fc.assert(
    fc.asyncProperty(grammars('mixed'), sentences, async (model, words) => {
      const grammar = printGrammar(model);
      await sameScores(grammar, [...xrsLines(await projectOf(grammar), output)].join('\n'), words.join(' '));
    }),
  );
});

it('the statement treebank stays in an .xrs file, and is said to be dropped from a table', async () => {
  const project = await projectOf('treebank\nA(a) -> b');
  expect([...xrsLines(project, output)]).toContain('treebank');
  const notes = [];
  expect([...tableLines(project, formats.cdec.writer, false, (note) => notes.push(note))]).toHaveLength(1);
  expect(notes.join()).toMatch(/dropped: the removal of traces/);
});

describe.each(['travatar', 'cdec', 'joshua', 'moses'])('written for %s', (format) => {
  it.each(['tree', 'string'])('%s rules keep their sides and probabilities', async (kind) => {
    await fc.assert(
      fc.asyncProperty(grammars(kind), async (model) => {
        const project = await projectOf(printGrammar(model));
        const file = readText([...tableLines(project, formats[format].writer, true, () => {})].join('\n'));
        expect(file.diagnostics).toEqual([]);
        const keepsTrees = format === 'travatar' || format === 'cdec';
        const describe = ({ root, source, target }, logprob) =>
          JSON.stringify([
            root,
            source.filter(({ kind }) => keepsTrees || kind === 'word' || kind === 'variable'),
            target,
            logprob.toFixed(9),
          ]);
        const { grammar } = project;
        const breaksCycles = formats[format].writer.refusesUnaryCycles?.(new Set([kind]));
        const closesCycle = rulesClosingCycles(grammar);
        const before = grammar.tables.flatMap((table) =>
          [...Array(table.size).keys()]
            .filter((rule) => !(breaksCycles && closesCycle({ table, rule })))
            .map((rule) =>
              describe(table.read(rule), Math.log(grammar.probabilities().probability(table, rule))),
            ),
        );
        const table = RuleTable.of(file.table);
        const after = Array.from({ length: table.size }, (_, rule) => table.read(rule)).map((rule) =>
          describe(rule, rule.features.find(([name]) => /^logprob$|_0$/.test(name))[1]),
        );
        expect(after.sort()).toEqual(before.sort());
      }),
      { numRuns: runs(60) },
    );
  });
});

it.each(Object.keys(formats).filter((name) => formats[name].writer))(
  '%s writes any word so that it reads back, or says that it cannot',
  (format) => {
    const symbol = fc
      .array(fc.constantFrom(...'ab1[](),|"@#=;&%:.\\ ', '|||', 'x0', '->', '&amp;', '<s>'), {
        minLength: 1,
        maxLength: 3,
      })
      .map((parts) => parts.join(''))
      .filter((text) => text.trim() !== '');
    fc.assert(
      fc.property(fc.constantFrom('tree', 'string'), fc.nat(4), symbol, (shape, place, odd) => {
        const [root, word, label, output, feature] = ['A', 'a', 'B', 'b', 'f'].with(place, odd);
        const rule = {
          shape,
          root,
          source: [
            { kind: 'word', text: word },
            { kind: 'variable', text: label },
          ],
          target: [0, output],
          count: 1,
          features: [[feature, 2]],
          alignment: [],
        };
        const notes = [];
        const { writer } = formats[format];
        const line = writer.line(rule, (note) => notes.push(note), new Set([shape]));
        if (line === undefined) return void expect(notes.join()).toMatch(/left out/);
        const file = readText([writer.header ?? [], line].flat().join('\n'), format);
        expect(file.diagnostics.filter(isError)).toEqual([]);
        const read = RuleTable.of(file.table).read(0);
        if (!/changed/.test(notes.join()))
          expect(read).toMatchObject({ root, source: rule.source, target: rule.target });
        if (!/feature/.test(notes.join())) expect(read.features).toContainEqual([feature, 2]);
      }),
      { numRuns: runs(3000) },
    );
  },
);

it.each([
  ['sentences', sentences.map((words) => words.join(' '))],
  ['trees', trees.map(printTree)],
])('a grammar filtered for some %s translates them as before', async (_, inputs) => {
  let dropped = 0;
  await fc.assert(
    fc.asyncProperty(grammars('mixed'), inputs, async (model, text) => {
      const grammar = printGrammar(model);
      const project = await projectOf(grammar);
      const filter = new RuleFilter(project, project.grammar);
      await filter.keepApplicable([readInput(text).input]);
      dropped += model.rules.length - filter.size;
      await sameScores(
        grammar,
        [...xrsLines(project, { ...output, keeps: filter.keeps, pinsProbabilities: true })].join('\n'),
        text,
      );
    }),
  );
  expect(dropped).toBeGreaterThan(300);
});

it('tests stay in an .xrs file', async () => {
  const tests = ['test a => b', 'test (A a)'];
  const lines = [...xrsLines(await projectOf(['A(a) -> b', ...tests].join('\n')), output)];
  expect(lines.filter((line) => line.startsWith('test'))).toEqual(tests);
});

it("a configuration's weights take their .xrs names and scales", async () => {
  const project = await projectOf({
    'cdec.ini': 'formalism=scfg\ngrammar=rules\nweights=weights\nfeature_function=WordPenalty',
    rules: '[X] ||| a ||| b ||| f=1',
    weights: 'f 2\nWordPenalty -1',
  });
  const { weights } = (await projectOf([...xrsLines(project, output)].join('\n'))).grammar.settings;
  expect([weights.get('f'), weights.has('WordPenalty')]).toEqual([2, false]);
  // cdec's word penalty is -log10(e) for each word.
  expect(weights.get('words')).toBeCloseTo(Math.LOG10E, 9);
});
