import { getOrCreate } from '../base/collections';
import { fragmentOf } from './fragments';
import { noWord } from './lexical-weights';
import { extractRules, type ExtractionSettings } from './methods';
import type { SentencePair } from './pair';

// What is counted over a corpus, as keys whose sorted order is the order in which the writer needs them:
//
//   L  source word  target word                 a link, for lexical weights
//   R  source  F  variable  fragment            a tree fragment under a variable, for the prior
//   R  source  T  target  alignment             a rule

/** Counts are whole millionths, so that a sum does not depend on how the corpus was split. */
export const countUnit = 1e6;

/** UTF-8 with one character for each byte. Once counted, text is only sorted and copied, and this is far quicker. */
export type ByteString = string;

export function asBytes(text: string): ByteString {
  return Buffer.from(text).toString('latin1');
}

export interface Tally {
  /** A byte string once it has been sorted. */
  key: string;
  count: number;
  /** In how many places, which differs from `count` where that is fractional. */
  seen: number;
  /** The shortest pair that it came from; empty if none is recorded. */
  example: ByteString;
}

export function absorb(tally: Tally, { count, seen, example }: Tally): void {
  tally.count += count;
  tally.seen += seen;
  tally.example = shorter(tally.example, example);
}

export function shorter(a: string, b: string): string {
  return a.length < b.length || (a.length === b.length && a < b) ? a : b;
}

export function printTally({ key, count, seen, example }: Tally): string {
  return `${count}\t${seen}\t${example}\t${key}`;
}

export function parseTally(line: string): Tally {
  const first = line.indexOf('\t');
  const second = line.indexOf('\t', first + 1);
  const third = line.indexOf('\t', second + 1);
  return {
    key: line.slice(third + 1),
    count: Number(line.slice(0, first)),
    seen: Number(line.slice(first + 1, second)),
    example: line.slice(second + 1, third),
  };
}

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

  const example = settings.examples ? asBytes(`${source.words.join(' ')} => ${target.words.join(' ')}`) : '';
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
