import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Params } from '../../../../server/src/engine/grammar/morphology/params';
import { printRule } from '../../../../server/src/frontend/xrs/print';
import { projectOf } from '../../../support/memory';
import { runs } from '../../../support/runs';

const declared = { num: ['sg', 'pl'], case: ['nom', 'acc', 'dat'] };
const names = Object.keys(declared);
const header = names.map((name) => `param ${name}: ${declared[name].join(' ')}\n`).join('');

async function firstRule(files) {
  const { grammar } = await projectOf(files);
  const { morphology } = grammar;
  return { grammar, morphology, rule: morphology.resolve({ table: grammar.tables[0], rule: 0 }) };
}

/** Every way to give each key one of its values. */
function assignments(valuesByKey) {
  return Object.entries(valuesByKey).reduce(
    (rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))),
    [{}],
  );
}

const bracesOf = (itemsOf) =>
  fc.record(Object.fromEntries(names.map((name) => [name, fc.constantFrom(undefined, ...itemsOf(name))])));
const values = bracesOf((name) => declared[name]);
const items = bracesOf((name) => [undefined, ...declared[name], `$${name}`, `$${name}2`]);
const listed = (braces) => Object.values(braces).filter(Boolean);
const written = (braces, ...first) =>
  first.length + listed(braces).length > 0 ? `{${[...first, ...listed(braces)].join(' ')}}` : '';

it('inflects a rule in exactly the ways that some value for each param and variable allows', async () => {
  const steps = assignments(declared);
  const variables = assignments(
    Object.fromEntries(
      names.flatMap((name) => [`$${name}`, `$${name}2`].map((key) => [key, declared[name]])),
    ),
  );
  const endings = fc.array(
    values.filter((braces) => listed(braces).length > 0),
    { minLength: 1, maxLength: 4 },
  );
  await fc.assert(
    fc.asyncProperty(
      endings,
      items,
      items,
      fc.tuple(items, items),
      fc.constantFrom(...steps),
      async (cells, root, variable, choices, child) => {
        const expected = new Set();
        for (const given of variables) {
          const valueOf = (item) => given[item] ?? item;
          const holds = (braces, step) =>
            names.every((name) => !braces[name] || valueOf(braces[name]) === step[name]);
          if (!holds(variable, child)) continue;
          for (const step of steps.filter((one) => holds(root, one))) {
            const fits = (cell, choice) =>
              names.every((name) =>
                choice[name]
                  ? cell[name] === valueOf(choice[name])
                  : !cell[name] || cell[name] === step[name],
              );
            const [first, second] = choices.map((choice) =>
              cells.flatMap((cell, at) => (fits(cell, choice) ? at : [])),
            );
            for (const a of first) for (const b of second) expected.add(`a${a} b${b} ${listed(step)}`);
          }
        }

        const { morphology, rule } = await firstRule(
          `${header}paradigm p: ${cells.map((cell, at) => at + written(cell)).join(' ')}
A${written(root)}(a${written(choices[0], 'p')} x1:B${written(variable)}) -> x1 b${written(choices[1], 'p')}`,
        );
        const binding = morphology.narrow(
          rule.binding,
          rule.variables[0],
          morphology.valuesOf(listed(child)),
        );
        const ways = binding ? [...morphology.inflections(rule, { binding })] : [];
        const found = ways.flatMap(({ forms, binding: [possible] }) =>
          steps
            .filter((step) => morphology.isPossible(possible & morphology.valuesOf(listed(step))))
            .map((step) => `${forms[0].text} ${forms[1].text} ${listed(step)}`),
        );
        expect(new Set(found)).toEqual(expected);
        if (binding)
          expect(new Set(morphology.bindings(rule, { binding }).map(String))).toEqual(
            new Set(ways.map((way) => String(way.binding))),
          );
      },
    ),
    { numRuns: runs(120) },
  );
});

it('does not try every combination of many words to find the first way, or that there is none', async () => {
  const words = Array.from({ length: 40 }, (_, at) => `w${at}{p}`).join(' ');
  const paradigms = 'paradigm p: a{sg} b{sg} c{sg}\nparadigm q: s{pl}\n';
  const open = await firstRule(`${header}${paradigms}A(a) -> ${words}`);
  expect(open.morphology.inflections(open.rule).next().value.forms[39].text).toBe('w39a');
  const closed = await firstRule(`${header}${paradigms}A(a) -> ${words} z{q}`);
  expect([...closed.morphology.inflections(closed.rule)]).toEqual([]);
});

it('holds params of hundreds of values, and names that end in a digit', () => {
  const states = Array.from({ length: 500 }, (_, at) => `q${at}`);
  const params = new Params([
    { name: 'state', values: states },
    { name: 'l2', values: ['a', 'b'] },
  ]);
  const [last, other] = ['q499', 'q31'].map((value) => params.allowedBy(params.readBraces([value, 'b'])));
  expect(params.describe(last)).toEqual({ state: ['q499'], l2: ['b'] });
  expect([params.isPossible(last), params.isPossible(last & other)]).toEqual([true, false]);
  expect(['l2', 'l22', 'state2', 'l'].map((name) => params.ofVariable(name)?.name)).toEqual([
    'l2',
    'l2',
    'state',
    undefined,
  ]);
});

it('matches tags to values whatever their case, and analyses what it gives', async () => {
  const { morphology, rule } = await firstRule({
    'main.xrs': `${header}paradigm de from "de.tsv"\nparadigm n: ""{sg} "n da"{pl} "\u0301"{dat}\nA(a) -> Auge{de $case}`,
    'de.tsv': 'Auge\tAuge\tN;NOM;ACC;SG\nOhr\tOhr\tN;NOM;SG\nAuge\tden Augen\tN;dat;PL\nAuge\tAugs\tN;GEN;SG',
  });
  expect(
    morphology.formsOf(rule.words[0]).map(({ words, values }) => [words, morphology.params.describe(values)]),
  ).toEqual([
    [['Auge'], { num: ['sg'], case: ['nom', 'acc'] }],
    [['den', 'Augen'], { num: ['pl'], case: ['dat'] }],
  ]);
  for (const [name, paradigm] of morphology.paradigms)
    for (const { text } of paradigm.formsOf('Auge'))
      expect(morphology.analyse(text)).toContainEqual(
        expect.objectContaining({ paradigm: name, stem: 'Auge' }),
      );
});

it('keeps what it has worked out across edits that leave the declarations alone', async () => {
  const before = await firstRule(`${header}A(a) -> b`);
  const other = await firstRule('param num: sg du pl\nA(a) -> b');
  const after = await firstRule(`${header}A{sg}(a) -> c`);
  expect([other.morphology === before.morphology, after.morphology === before.morphology]).toEqual([
    false,
    true,
  ]);
});

it('prints rules as they were written', async () => {
  const rules = [
    'NP{$num nom}(x1:DT{$num} NN(cat{s}) x2:PP) -> x1 ""{s num:pl $case2} x2  {prob=0.5}',
    'A{sg} ::= x1:B x2:C{pl} -> x2 x1',
    'copy number as CD{pl}  {count=2}',
  ];
  const { grammar } = await firstRule(`${header}paradigm s: ""{sg} s{pl}\n${rules.join('\n')}`);
  expect(rules.map((_, at) => printRule(grammar.tables[0].read(at)))).toEqual(rules);
});

it('takes rules for copies only if their braces mean the same, in one file or two', async () => {
  const { grammar } = await firstRule({
    'main.xrs': `${header}import "more.xrs"\nA{sg nom}(a) -> b\nA{pl}(a) -> b\nA(a) -> b\nA{nom sg}(a) -> b`,
    'more.xrs': 'A{num:sg nom}(a) -> b\nA{dat}(a) -> b',
  });
  const probabilities = grammar.probabilities();
  expect(probabilities.copies.lists.map((copies) => copies.map(({ rule }) => rule))).toEqual([[0, 0, 3]]);
  expect([0, 1, 2].map((rule) => probabilities.probability(grammar.tables[1], rule))).toEqual([
    3 / 6,
    1 / 6,
    1 / 6,
  ]);
});
