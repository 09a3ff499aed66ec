import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { extractTreeRules } from '../../../../server/src/training/extract/ghkm';
import { wordsOfSide } from '../../../../server/src/training/extract/lexical-weights';
import { diagnosticsOf, projectOf } from '../../../support/memory';
import { awkward, pairFrom, randomPair, randomTree } from './random-trees';

function rulesOf(pair, compose = 1, maxVariables = 99, maxWords = 99) {
  const rules = [];
  extractTreeRules(pair, { compose, maxVariables, maxWords }, (rule) => rules.push(rule));
  return rules;
}

const sidesOf = (...args) => rulesOf(...args).map(({ source, target }) => `${source} -> ${target}`);

/** Every fragment between frontier nodes, straight from the definition. */
function byBruteForce({ source: { tree }, links }, compose, maxVariables, maxWords) {
  const isFrontier = (node) => {
    const isUnder = ([from]) => node.start <= from && from < node.end;
    const own = links.filter(isUnder).map(([, to]) => to);
    const intrudes = (link) => !isUnder(link) && Math.min(...own) <= link[1] && link[1] <= Math.max(...own);
    return node.id === 0 || (own.length > 0 && !links.some(intrudes));
  };
  const fragments = (node) =>
    node.children
      .map((child) =>
        typeof child === 'string'
          ? [{ text: child, parts: 0 }]
          : [...(isFrontier(child) ? [{ text: `x:${child.label}`, parts: 0 }] : []), ...fragments(child)],
      )
      .reduce((left, right) =>
        left.flatMap((a) => right.map((b) => ({ text: `${a.text} ${b.text}`, parts: a.parts + b.parts }))),
      )
      .map(({ text, parts }) => ({ text: `${node.label}(${text})`, parts: parts + Number(isFrontier(node)) }))
      .filter(({ parts }) => parts <= compose);
  const count = (text, pattern) => text.match(pattern)?.length ?? 0;
  return tree.nodes
    .filter(isFrontier)
    .flatMap(fragments)
    .filter(
      ({ text, parts }) =>
        parts === 1 || (count(text, /x:/g) <= maxVariables && count(text, /[ab]/g) <= maxWords),
    )
    .map(({ text }) => text);
}

describe('GHKM', () => {
  const passive = pairFrom(
    '(S (NP (DT the) (NN gunman)) (VP (VBD was) (VBN killed)) (. .))',
    'ne qiangshou bei jibi le 。',
    '1-1 2-2 3-3 4-5',
  );

  test('gives unaligned target words to the highest rule, and makes no variable of an unaligned node', () => {
    expect(sidesOf(passive)).toEqual([
      'S(x1:NP x2:VP x3:.) -> ne x1 x2 le x3',
      'NP(DT(the) x1:NN) -> x1',
      'NN(gunman) -> qiangshou',
      'VP(x1:VBD x2:VBN) -> x1 x2',
      'VBD(was) -> bei',
      'VBN(killed) -> jibi',
      '.(.) -> 。',
    ]);
  });

  test('counts the links of a composed rule by its own words', () => {
    expect(rulesOf(passive, 3)).toContainEqual({
      source: 'S(NP(DT(the) NN(gunman)) x1:VP x2:.)',
      target: 'ne qiangshou x1 le x2',
      alignment: '1-1',
      count: 1,
    });
  });

  test('composes just the fragments that the definition allows', () => {
    const limit = (max) => fc.integer({ min: 1, max });
    fc.assert(
      fc.property(randomPair(randomTree('AB', 'ab')), limit(4), limit(4), limit(6), (pair, ...limits) => {
        const sources = rulesOf(pair, ...limits).map(({ source }) => source.replace(/x\d+:/g, 'x:'));
        expect(sources.sort()).toEqual(byBruteForce(pair, ...limits).sort());
      }),
    );
  });

  test('gives minimal rules that derive their pair again, whatever its words and labels', async () => {
    await fc.assert(
      fc.asyncProperty(randomPair(randomTree(awkward, awkward, 2)), async (pair) => {
        const rules = rulesOf(pair);
        const lines = rules.map(
          ({ source, target, alignment }) => `${source} -> ${target} {align="${alignment}"}`,
        );
        const project = await projectOf({ 'main.xrs': lines.join('\n') });
        expect(JSON.stringify(diagnosticsOf(project))).not.toMatch(/syntax|-variable|bad-alignment/);
        const { complete, translations } = new Decoder(project.grammar).translate(pair.source, 5000);
        expect(complete).toBe(true);
        expect(translations.map(({ text }) => text)).toContain(pair.target.words.join(' '));
        for (const side of ['source', 'target'])
          expect(rules.flatMap((rule) => wordsOfSide(rule[side])).sort()).toEqual(
            pair[side].words.toSorted(),
          );
      }),
    );
  });

  test('refuses a pair whose rule would be too deep to read back', () => {
    const deep = pairFrom(`(S (A a) ${'(B '.repeat(300)}b${')'.repeat(301)}`, 'p', '0-0');
    expect(() => rulesOf(deep)).toThrow('nested deeper');
  });
});
