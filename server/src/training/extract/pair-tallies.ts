import { getOrCreate } from '../../base/collections';
import { fragmentOf } from './fragments';
import type { HieroFilter } from './hiero';
import { noWord } from './lexical-weights';
import { extractRules, type Emit, type ExtractionSettings } from './methods';
import { asExample, type SentencePair } from './pair';
import { asBytes, countUnit, type Occurrence } from './tally';

// What is counted over a corpus, as keys whose sorted order is the order in which the writer needs them:
//
//   L  source word  target word                 a link, for lexical weights
//   R  source  F  variable  fragment            a tree fragment under a variable, for the prior
//   R  source  T  target  alignment             a rule

const link = String.raw`\d+-\d+`;
export const wellFormedTally = new RegExp(
  String.raw`^([1-9]\d*\t){3}\d+\t[^\t]*\t(L\t[^\t]*\t[^\t]*|R\t[^\t]+\t(F\t[01]\t[^\t]+|T\t[^\t]*\t(${link}( ${link})*)?))$`,
);

/** All or nothing: a pair that is past a limit throws before any of it is counted. */
export function occurrencesIn(
  pair: SentencePair,
  settings: ExtractionSettings,
  wants?: HieroFilter,
): Occurrence[] {
  const { source, target, links } = pair;
  const occurrences: Occurrence[] = [];
  const add = (key: string, count = 1, example = '', isFirstOfSource = false) =>
    occurrences.push({ key, count: Math.round(count * countUnit), example, isFirstOfSource });

  const example = settings.examples ? asBytes(asExample(pair)) : '';
  const fragments = new Map<string, string>();
  const sources = new Set<string>();
  const emit: Emit = (rule, variables) => {
    const isFirstOfSource = sources.size < sources.add(rule.source).size;
    add(`R\t${rule.source}\tT\t${rule.target}\t${rule.alignment}`, rule.count, example, isFirstOfSource);
    if (!settings.prior) return;
    variables?.forEach(({ start, end }, variable) => {
      const fragment = getOrCreate(fragments, `${start} ${end}`, () => fragmentOf(source.tree, start, end));
      add(`R\t${rule.source}\tF\t${variable}\t${fragment}`);
    });
  };
  extractRules(pair, settings, emit, wants);

  const [linkedSources, linkedTargets] = [0, 1].map((side) => new Set(links.map((link) => link[side])));
  const addLink = (from: string, to: string) => add(`L\t${from}\t${to}`);
  for (const [from, to] of links) addLink(source.words[from], target.words[to]);
  source.words.forEach((word, at) => linkedSources.has(at) || addLink(word, noWord));
  target.words.forEach((word, at) => linkedTargets.has(at) || addLink(noWord, word));
  return occurrences;
}
