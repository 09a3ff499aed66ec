import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf } from '../../support/memory';

test('the conditional probabilities of a search equal those that a hover sums from the rivals', async () => {
  const rule = fc
    .tuple(
      fc.constantFrom('A(a)', 'A(b)', 'B(a)', 'B ::= a'),
      fc.constantFrom('', 'p', 'p q'),
      fc.constantFrom('', '', '{count=3}', '{count=0.5}', '{count=7}', '{prob=0.05}'),
    )
    .map(([source, target, attributes]) => `${source} -> ${target} ${attributes}\n`);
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
