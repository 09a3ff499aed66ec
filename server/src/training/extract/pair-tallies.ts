import { getOrCreate } from '../../base/collections';
import { fragmentOf } from './fragments';
import { noWord } from './lexical-weights';
import { extractRules, type ExtractionSettings } from './methods';
import { asExample, type SentencePair } from './pair';
import { asBytes, countUnit, type Tally } from './tally';

// What is counted over a corpus, as keys whose sorted order is the order in which the writer needs them:
//
//   L  source word  target word                 a link, for lexical weights
//   R  source  F  variable  fragment            a tree fragment under a variable, for the prior
//   R  source  T  target  alignment             a rule

const link = String.raw`\d+-\d+`;
export const wellFormedTally = new RegExp(
  String.raw`^[1-9]\d*\t[1-9]\d*\t[^\t]*\t(L\t[^\t]*\t[^\t]*|R\t[^\t]+\t(F\t[01]\t[^\t]+|T\t[^\t]*\t(${link}( ${link})*)?))$`,
);

/** All or nothing: a pair that is past a limit throws before any of it is counted. */
export function talliesOf(pair: SentencePair, settings: ExtractionSettings): Tally[] {
  const { source, target, links } = pair;
  const tallies: Tally[] = [];
  const add = (key: string, count = 1, example = '') =>
    tallies.push({ key, count: Math.round(count * countUnit), seen: 1, example });

  const example = settings.examples ? asBytes(asExample(pair)) : '';
  const fragments = new Map<string, string>();
  extractRules(pair, settings, (rule, variables) => {
    add(`R\t${rule.source}\tT\t${rule.target}\t${rule.alignment}`, rule.count, example);
    if (!settings.prior) return;
    variables?.forEach(({ start, end }, variable) => {
      const fragment = getOrCreate(fragments, `${start} ${end}`, () => fragmentOf(source.tree, start, end));
      add(`R\t${rule.source}\tF\t${variable}\t${fragment}`);
    });
  });

  const [linkedSources, linkedTargets] = [0, 1].map((side) => new Set(links.map((link) => link[side])));
  const addLink = (from: string, to: string) => add(`L\t${from}\t${to}`);
  for (const [from, to] of links) addLink(source.words[from], target.words[to]);
  source.words.forEach((word, at) => linkedSources.has(at) || addLink(word, noWord));
  target.words.forEach((word, at) => linkedTargets.has(at) || addLink(noWord, word));
  return tallies;
}
