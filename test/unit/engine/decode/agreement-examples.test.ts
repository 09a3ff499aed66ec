import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { neverCancelled } from '../../../../server/src/base/errors';
import { matchedRules } from '../../../../server/src/engine/decode/coverage';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { Generator } from '../../../../server/src/engine/decode/generate/generator';
import { enumerateAgreeingSentence, plainRulesOf } from '../../../support/agreement-brute-force';
import { layouts } from '../../../support/brute-force';
import { dedent } from '../../../support/fixture';
import { projectOf } from '../../../support/memory';
import {
  agreementGrammars,
  printAgreementGrammar,
  treesFor,
  wordsUnder,
} from '../../../support/random-agreement';
import { leavesOf } from '../../../support/random-grammar';
import { runs } from '../../../support/runs';

async function pairsOf(files, label, count, seed = 1) {
  return new Generator((await projectOf(files)).grammar, neverCancelled)
    .pairs(label, count, seed, neverCancelled)
    .map(({ source, target }) => [source.join(' '), target.join(' ')]);
}

describe('generated examples', () => {
  const grammar = dedent(`
    param num: sg pl
    param gen: m f
    paradigm s: ""{sg} s{pl}
    paradigm article: el{m sg} la{f sg} los{m pl} las{f pl}
    NP{$num}(x1:DT{$num $gen} x2:NN{$num $gen}) -> x1 x2
    DT(the) -> ""{article}
    NN{m}(dog{s}) -> perro{s}
    NN{f}(house{s}) -> casa{s}`);

  it('are all the pairs that agree, and keep to the braces of start', async () => {
    const all = ['the dog,el perro', 'the dogs,los perros', 'the house,la casa', 'the houses,las casas'];
    expect((await pairsOf(grammar, 'NP', 20)).map(String).sort()).toEqual(all);
    expect((await pairsOf(`${grammar}\nstart NP{pl}`, 'NP', 20)).map(String).sort()).toEqual([
      all[1],
      all[3],
    ]);
  });

  it('get past a likely rule that leads only to dead ends', async () => {
    const dead = 'param p: a b\nS ::= x1:A{a} -> x1 {count=1e9}\nA{b} ::= a -> p';
    expect(await pairsOf(`${dead}\nS ::= b -> q`, 'S', 1)).toEqual([['b', 'q']]);
    await expect(pairsOf(dead, 'S', 1)).rejects.toThrow(/no derivation was found in which its rules agree/);
  });

  it('are found by enumeration, with random params', async () => {
    // A rule of one item may start a cycle, whose translations cannot be listed in full.
    const mayBeUnary = ({ source = [] }) => {
      const leaves = leavesOf(source).filter((item) => !item.paradigm);
      return leaves.length === 1 && leaves[0].variable;
    };
    const finite = agreementGrammars().map((grammar) => ({
      ...grammar,
      start: 'A',
      rules: grammar.rules.filter((rule) => !mayBeUnary(rule)),
    }));
    let checked = 0;
    await fc.assert(
      fc.asyncProperty(finite, fc.nat(), async (grammar, seed) => {
        const drawn = await pairsOf(printAgreementGrammar(grammar), 'A', 2, seed).catch((error) => {
          expect(error.message).toMatch(/No rule has|yields no sentence/);
          for (const words of ['a', 'b', 'a b'])
            expect(enumerateAgreeingSentence(grammar, words.split(' '), 1).complete).toBe(false);
          return [];
        });
        for (const [source, target] of drawn.filter(([source]) => source.split(' ').length <= 3)) {
          const { complete, outputs } = enumerateAgreeingSentence(grammar, source.split(' '), 1e6);
          expect([complete, outputs.has(target)]).toEqual([true, true]);
          checked++;
        }
      }),
      { numRuns: runs(12) },
    );
    if (runs(12) >= 12) expect(checked).toBeGreaterThan(0);
  });
});

/** The places of the rules that apply somewhere with every value filled in, by applying all until none is new. */
function matchedByBruteForce(grammar, words) {
  const rules = grammar.rules.map((rule, place) => ({ ...rule, place }));
  const spans = words.flatMap((_, start) => words.slice(start).map((_, more) => [start, start + more + 1]));
  const applied = [];
  const spansFrom = (start, label) => applied.filter((one) => one.start === start && one.rule.root === label);
  const applies = ({ rule, start, end }) => {
    const leaves = leavesOf(rule.source);
    const wanted = leaves.filter((item) => item.variable).map(({ braces }) => Object.entries(braces));
    return layouts(leaves, words, start, end, spansFrom).some((children) =>
      children.every((child, at) => wanted[at].every(([param, value]) => child.rule.values[param] === value)),
    );
  };
  let open = plainRulesOf({ ...grammar, rules }, words).flatMap((rule) =>
    spans.map(([start, end]) => ({ rule, start, end })),
  );
  for (let before = -1; before < applied.length;) {
    before = applied.length;
    open = open.filter((one) => !(applies(one) && applied.push(one)));
  }
  return [...new Set(applied.map(({ rule }) => rule.place))].sort();
}

it('coverage with random params equals brute force', async () => {
  const cases = agreementGrammars().chain((grammar) => fc.tuple(fc.constant(grammar), treesFor(grammar, 3)));
  await fc.assert(
    fc.asyncProperty(cases, async ([grammar, tree]) => {
      const words = wordsUnder(tree).slice(0, 3);
      const decoder = new Decoder((await projectOf(printAgreementGrammar(grammar))).grammar);
      const [matched] = matchedRules(decoder, { words }, neverCancelled);
      expect([...matched].sort()).toEqual(matchedByBruteForce(grammar, words));
    }),
    { numRuns: runs(15) },
  );
});
