import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../server/src/base/random';
import { unlinked } from '../../../../server/src/training/align/marginals';
import { highestFertility, Sampler } from '../../../../server/src/training/align/sampler';
import { runs } from '../../../support/runs';

const priors = { lexical: 0.3, sameSpelling: 1, jump: 0.5, sameOrder: 2, fertility: 0.7, unlinked: 0.2 };
const models = ['ibm1', 'hmm', 'fertility'];
const vocabularySize = 5;

function sideOf(sentences) {
  const starts = [0];
  for (const { length } of sentences) starts.push(starts.at(-1) + length);
  return { words: Int32Array.from(sentences.flat()), starts: Int32Array.from(starts) };
}

function samplerOf(pairs, seed) {
  const [source, target] = [0, 1].map((side) => sideOf(pairs.map((pair) => pair[side])));
  return new Sampler(source, target, vocabularySize, priors, seededRandom(seed));
}

/** The probability of the target and its links, told as a story of draws from Pólya urns. */
function jointProbability(pairs, links, model) {
  const seen = new Map();
  let probability = 1;
  const draw = (urn, outcome, prior, priorTotal) => {
    const [count, total] = [`${urn}:${outcome}`, urn].map((key) => {
      seen.set(key, (seen.get(key) ?? 0) + 1);
      return seen.get(key) - 1;
    });
    probability *= (count + prior) / (total + priorTotal);
  };
  const targetWords = new Set(pairs.flatMap(([, target]) => target));
  const jumpOutcomes = 2 * Math.max(...pairs.map(([source]) => source.length)) + 3;
  let token = 0;
  for (const [source, target] of pairs) {
    const own = links.slice(token, (token += target.length));
    target.forEach((word, at) => {
      const from = source[own[at]];
      const bonus = (other) => (other === from ? priors.sameSpelling : 0);
      const priorTotal = [...targetWords].reduce((sum, other) => sum + priors.lexical + bonus(other), 0);
      draw(`word ${from}`, word, priors.lexical + bonus(word), priorTotal);
      if (own[at] === unlinked) probability *= priors.unlinked;
      else probability *= (1 - priors.unlinked) / (model === 'ibm1' ? source.length : 1);
    });
    const path = [-1, ...own.filter((position) => position !== unlinked), source.length];
    for (let at = 1; model !== 'ibm1' && at < path.length; at++) {
      const jump = path[at] - path[at - 1];
      const prior = priors.jump + (jump === 1 ? priors.sameOrder : 0);
      draw('jump', jump, prior, priors.jump * jumpOutcomes + priors.sameOrder);
    }
    for (let at = 0; model === 'fertility' && at < source.length; at++) {
      const fertility = Math.min(highestFertility, own.filter((position) => position === at).length);
      draw(`fertility ${source[at]}`, fertility, priors.fertility, priors.fertility * (highestFertility + 1));
    }
  }
  return probability;
}

/** For each target token, the links that it can have. */
const choicesOf = (pairs) =>
  pairs.flatMap(([source, target]) => target.map(() => [unlinked, ...source.keys()]));

describe('the Gibbs sampler', () => {
  const sentence = (maxLength) =>
    fc.array(fc.integer({ min: 1, max: vocabularySize - 1 }), { minLength: 1, maxLength, size: 'max' });
  const corpus = fc.array(fc.tuple(sentence(4), sentence(10)), { minLength: 1, maxLength: 3 });

  it('draws each link from its probability given all the others', () => {
    fc.assert(
      fc.property(corpus, fc.constantFrom(...models), fc.nat(), (pairs, model, seed) => {
        const sampler = samplerOf(pairs, seed);
        const choices = choicesOf(pairs);
        let [compared, worst] = [0, 0];
        const compare = (token, position, probability) => {
          const joint = (link) => jointProbability(pairs, [...sampler.links].with(token, link), model);
          const total = choices[token].reduce((sum, link) => sum + joint(link), 0);
          worst = Math.max(worst, Math.abs(probability - joint(position) / total));
          compared++;
        };
        for (const earlier of models) sampler.sweep(earlier);
        sampler.sweep(model, { add: compare });
        expect(compared).toBeGreaterThanOrEqual(choices.length);
        expect(worst).toBeLessThan(1e-9);
      }),
      { numRuns: runs(60) },
    );
  });

  it.each(models)('averages to the marginals of all alignments under %s', (model) => {
    // prettier-ignore
    const pairs = [[[1, 2, 1], [3, 4, 2]], [[2, 4], [4, 3]]];
    const choices = choicesOf(pairs);
    const alignments = choices.reduce(
      (all, links) => all.flatMap((start) => links.map((link) => [...start, link])),
      [[]],
    );
    const joints = alignments.map((links) => jointProbability(pairs, links, model));
    const mass = (holds) => joints.reduce((sum, joint, at) => sum + (holds(alignments[at]) ? joint : 0), 0);

    const sweeps = 20_000;
    const sampler = samplerOf(pairs, 1);
    const sampled = choices.map((links) => links.map(() => 0));
    const add = (token, position, probability) => (sampled[token][position + 1] += probability / sweeps);
    for (let sweep = 0; sweep < sweeps; sweep++) sampler.sweep(model, { add });
    for (const [token, links] of choices.entries())
      for (const link of links) {
        const exact = mass((alignment) => alignment[token] === link) / mass(() => true);
        expect(Math.abs(sampled[token][link + 1] - exact)).toBeLessThan(0.02);
      }
  });
});
