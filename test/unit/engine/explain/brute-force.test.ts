import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { neverCancelled } from '../../../../server/src/base/errors';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { explain } from '../../../../server/src/engine/explain/explain';
import { readInput } from '../../../../server/src/engine/input/input';
import { printSides } from '../../../../server/src/frontend/xrs/print';
import { enumerateSentence, enumerateTree } from '../../../support/brute-force';
import { projectOf } from '../../../support/memory';
import { grammars, printGrammar, printTree, sentences, trees } from '../../../support/random-grammar';
import { runs } from '../../../support/runs';

const k = 8;
const outputs = fc.array(fc.constantFrom('p', 'q', 'r'), { maxLength: 4 }).map((words) => words.join(' '));

async function explained(grammar, text, expected) {
  return explain(
    new Decoder((await projectOf(grammar)).grammar),
    readInput(text).input,
    expected,
    neverCancelled,
  );
}

const withRules = (grammar, missing) => [grammar, ...missing.map(({ rule }) => printSides(rule))].join('\n');

describe.each([
  ['sentences', sentences, (words) => words.join(' '), enumerateSentence],
  ['trees', trees, printTree, enumerateTree],
])('on %s', (_, inputs, print, enumerate) => {
  it('forced decoding agrees with enumeration, and each rule offered does what it is for', async () => {
    const seen = new Map();
    await fc.assert(
      fc.asyncProperty(
        grammars('mixed'),
        inputs,
        fc.oneof(fc.nat(), outputs),
        async (model, input, choice) => {
          const { complete, outputs: all } = enumerate(model, input, k);
          const best = [...all].sort(([, a], [, b]) => b - a).slice(0, k);
          const expected = typeof choice === 'number' ? best[choice % best.length][0] : choice;
          const [grammar, text] = [printGrammar(model), print(input)];
          const explanation = await explained(grammar, text, expected);
          const { verdict } = explanation;
          seen.set(verdict, (seen.get(verdict) ?? 0) + 1);

          const listed = best.find(([output]) => output === expected);
          expect(verdict === 'no-derivation').toBe(!complete);
          if (complete && listed)
            expect((explanation.expected ?? explanation.best).score).toBeCloseTo(listed[1], 9);
          if (complete && !listed && best.length < k) expect(verdict).toBe('unreachable');
          if (verdict === 'outscored') expect(explanation.expected.text).toBe(expected);

          for (const { missing } of explanation.shortfalls ?? []) {
            expect((await explained(withRules(grammar, [missing]), text, expected)).verdict).toMatch(
              /ok|outscored/,
            );
          }
          if (verdict === 'no-derivation' && explanation.gaps.length < 8) {
            const missing = explanation.gaps.map((gap) => gap.missing);
            const after = await explained(withRules(grammar, missing), text, expected);
            expect(after.verdict).toMatch(
              missing.every(({ inferred }) => inferred) ? /ok|outscored/ : /ok|outscored|unreachable/,
            );
          }
        },
      ),
      { numRuns: runs(1000) },
    );
    for (const verdict of ['ok', 'no-derivation', 'unreachable', 'outscored'])
      expect(seen.get(verdict), verdict).toBeGreaterThan(5);
  });
});
