import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { neverCancelled } from '../../../../server/src/base/errors';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { ListedBundle, stepsIn } from '../../../../server/src/engine/decode/forest';
import { InsideOutside } from '../../../../server/src/engine/decode/inside-outside';
import { counting, logSum, viterbi } from '../../../../server/src/engine/decode/semiring';
import { projectOf } from '../../../support/memory';
import { grammars, printGrammar, sentences } from '../../../support/random-grammar';
import { runs } from '../../../support/runs';

const passOf = (root, semiring, weightOf?) => new InsideOutside(root, semiring, neverCancelled, weightOf);
const edgeOf = (scores, tails) => ({
  bundle: new ListedBundle(
    scores.toSorted((a, b) => b - a).map((score) => ({ kind: 'join', score, target: [] })),
  ),
  tails,
});

/** Every derivation of a node in a forest without cycles, with the nodes that it uses. */
function derivationsOf(node) {
  return node.edges.flatMap(({ bundle, tails }) =>
    tails.reduce(
      (partials, tail) =>
        derivationsOf(tail).flatMap((child) =>
          partials.map(({ score, uses }) => ({ score: score + child.score, uses: [...uses, ...child.uses] })),
        ),
      stepsIn(bundle).map(({ score }) => ({ score, uses: [node] })),
    ),
  );
}

const scores = fc.array(
  fc.integer({ min: -30, max: 10 }).map((tenths) => tenths / 10),
  { minLength: 1, maxLength: 2 },
);
const edges = fc.array(fc.tuple(scores, fc.array(fc.nat(), { maxLength: 2 })), {
  minLength: 1,
  maxLength: 2,
});

/** The root is last. An edge leads only to earlier nodes, and may lead to one of them twice. */
const acyclicForests = fc
  .array(edges, { minLength: 1, maxLength: 5 })
  .map((specs) => {
    const nodes = [];
    for (const spec of specs) {
      const tailsOf = (picks) => (nodes.length > 0 ? picks.map((pick) => nodes[pick % nodes.length]) : []);
      nodes.push({ edges: spec.map(([scores, picks]) => edgeOf(scores, tailsOf(picks))) });
    }
    return nodes;
  })
  .filter((nodes) => passOf(nodes.at(-1), counting).inside.get(nodes.at(-1)) < 2000);

describe.each([
  ['Viterbi', viterbi, (scores) => Math.max(...scores)],
  ['counting', counting, (scores) => scores.length],
  ['log-sum', logSum, (scores) => Math.log(scores.reduce((sum, score) => sum + Math.exp(score), 0))],
])('the %s semiring', (_, semiring, total) => {
  it('gives the inside and outside values that enumeration does', () => {
    fc.assert(
      fc.property(acyclicForests, (nodes) => {
        const pass = passOf(nodes.at(-1), semiring);
        const outside = pass.outside();
        const wholes = derivationsOf(nodes.at(-1));
        expect(new Set(pass.inside.keys())).toEqual(new Set(wholes.flatMap(({ uses }) => uses)));
        for (const [node, inside] of pass.inside) {
          expect(inside).toBeCloseTo(total(derivationsOf(node).map(({ score }) => score)), 9);
          const through = wholes.flatMap(({ score, uses }) =>
            uses.filter((used) => used === node).map(() => score),
          );
          expect(semiring.times(inside, outside.get(node))).toBeCloseTo(total(through), 9);
        }
      }),
    );
  });
});

describe('unary cycles', () => {
  /** Each node has a leaf edge and an edge to the next, in a ring, and some have others. */
  const cost = fc.integer({ min: -40, max: -15 }).map((tenths) => tenths / 10);
  const cyclicForests = fc
    .array(fc.tuple(scores, cost, fc.array(fc.tuple(cost, fc.nat()), { maxLength: 2 })), {
      minLength: 1,
      maxLength: 5,
    })
    .map((specs) => {
      const nodes = specs.map(() => ({ edges: [] }));
      specs.forEach(([leaf, toNext, others], at) => {
        const unary = [[toNext, at + 1], ...others].map(([score, to]) =>
          edgeOf([score], [nodes[to % nodes.length]]),
        );
        nodes[at].edges.push(edgeOf(leaf, []), ...unary);
      });
      return nodes;
    });

  it.each([
    ['Viterbi', viterbi],
    ['log-sum', logSum],
  ])('give the %s values of all chains of up to 100 steps', (_, semiring) => {
    const { plus, times, zero, one, ofBundle } = semiring;
    fc.assert(
      fc.property(cyclicForests, (nodes) => {
        const outside = new Map();
        let whole = zero;
        let reached = new Map([[nodes[0], one]]);
        for (let length = 0; length < 100; length++) {
          const next = new Map();
          for (const [node, chains] of reached) {
            outside.set(node, plus(outside.get(node) ?? zero, chains));
            for (const { bundle, tails } of node.edges) {
              const longer = times(chains, ofBundle(bundle));
              if (tails.length === 0) whole = plus(whole, longer);
              else next.set(tails[0], plus(next.get(tails[0]) ?? zero, longer));
            }
          }
          reached = next;
        }
        const pass = passOf(nodes[0], semiring);
        expect(pass.inside.get(nodes[0])).toBeCloseTo(whole, 9);
        for (const [node, value] of pass.outside()) expect(value).toBeCloseTo(outside.get(node), 9);
      }),
    );
  });

  it('give Infinity where the sum diverges, unless the cycle is weighted out', () => {
    const node = { edges: [edgeOf([-1], [])] };
    node.edges.push(edgeOf([0.5], [node]));
    for (const semiring of [viterbi, counting, logSum])
      expect(passOf(node, semiring).inside.get(node)).toBe(Infinity);
    expect(passOf(node, counting, ({ tails }) => 1 - tails.length).inside.get(node)).toBe(1);
  });
});

it("agrees with the parser's best scores on lazy forests, with their packed nodes and cycles", async () => {
  let cyclic = 0;
  await fc.assert(
    fc.asyncProperty(grammars('mixed'), sentences, async (rules, words) => {
      const { grammar } = await projectOf(printGrammar(rules));
      const { root } = new Decoder(grammar).forestOf({ words }, neverCancelled);
      const pass = passOf(root, viterbi);
      const outside = pass.outside();
      for (const [node, inside] of pass.inside) {
        expect(inside).toBeCloseTo(node.best, 9);
        expect(inside + outside.get(node)).toBeLessThan(root.best + 1e-9);
        if (node.cycle) cyclic++;
      }
    }),
    { numRuns: runs(60) },
  );
  expect(cyclic).toBeGreaterThan(0);
});
