import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { readInput } from '../../../../server/src/engine/input/input';
import { projectOf } from '../../../support/memory';

test('the conditional probabilities of a search equal those that a hover sums from the rivals', async () => {
  const rule = fc
    .tuple(
      fc.constantFrom('A(a)', 'A(b)', 'B(a)', 'B ::= a'),
      fc.constantFrom('', 'p', 'p q'),
      fc.constantFrom('', '', '{count=3}', '{count=0.5}', '{count=7}', '{prob=0.05}'),
      fc.constantFrom('', '', ' x1 x2', ' x2 x1'),
    )
    .map(([source, words, attributes, variables]) =>
      variables
        ? `${source.replace(/\)?$/, ' x1:A x2:B$&')} -> ${words}${variables} ${attributes}\n`
        : `${source} -> ${words} ${attributes}\n`,
    );
  const file = fc.array(rule, { maxLength: 6 }).map((rules) => rules.join(''));
  await fc.assert(
    fc.asyncProperty(file, file, async (main, other) => {
      const { grammar } = await projectOf({ 'main.xrs': `import "other.xrs"\n${main}`, 'other.xrs': other });
      const probabilities = grammar.probabilities();
      for (const table of grammar.tables)
        for (let rule = 0; rule < table.size; rule++)
          for (const side of ['source', 'target']) {
            const { part, whole } = probabilities.shareGiven({ table, rule }, side);
            expect(probabilities.conditional({ table, rule }, side)).toBeCloseTo(part / whole, 12);
          }
    }),
  );
});

// A declared deviation from Liu's h2, which would give 2 ln ½: released models have weights tuned for this one.
test('P(source | target) tells targets apart by the order of their variables', async () => {
  const { grammar } = await projectOf({
    'main.xrs': `weights {logprob=0 logbackward=1}
NP(x1:NR x2:NN) -> x2 x1
IP(x1:NP x2:VP) -> x1 x2
NR(a) -> A
NN(b) -> B
VP(c) -> C`,
  });
  const { input } = readInput('(IP (NP (NR a) (NN b)) (VP c))');
  const [best] = new Decoder(grammar).translate(input).translations;
  expect(best).toMatchObject({ text: 'B A C', score: 0 });
});
