import { addTo, getOrCreate } from '../../base/collections';
import { showCategory } from './category';
import { Group } from './group';
import { forEachDetails, type RuleDetails } from './rule-details';
import type { TableData } from './table-data';
import { Close, kindOf, Open, symbolOf, Variable, Word } from './tokens';

export interface FeatureRange {
  rules: number;
  sum: number;
  min: number;
  max: number;
}

/** Counts over rules as they are written, repeats included. Those of several tables or threads can be merged. */
export interface Statistics {
  ranks: Map<number, number>;
  /** Of the source tree, in edges; 1 for a string rule. */
  heights: Map<number, number>;
  /** By root, how many rules have each count. Rules that state a probability are under its negative. */
  claims: Map<string, Map<number, number>>;
  sourceWords: Set<string>;
  targetWords: Set<string>;
  labels: Set<string>;
  features: Map<string, FeatureRange>;
}

function noStatistics(): Statistics {
  return {
    ranks: new Map(),
    heights: new Map(),
    claims: new Map(),
    sourceWords: new Set(),
    targetWords: new Set(),
    labels: new Set(),
    features: new Map(),
  };
}

function addRange(
  features: Statistics['features'],
  name: string,
  { rules, sum, min, max }: FeatureRange,
): void {
  const old = features.get(name) ?? { rules: 0, sum: 0, min, max };
  features.set(name, {
    rules: old.rules + rules,
    sum: old.sum + sum,
    min: Math.min(old.min, min),
    max: Math.max(old.max, max),
  });
}

export function mergeStatistics(parts: readonly Statistics[]): Statistics {
  const all = noStatistics();
  for (const part of parts) {
    for (const key of ['ranks', 'heights'] as const)
      for (const [value, rules] of part[key]) addTo(all[key], value, rules);
    for (const key of ['sourceWords', 'targetWords', 'labels'] as const)
      for (const text of part[key]) all[key].add(text);
    for (const [name, range] of part.features) addRange(all.features, name, range);
    for (const [root, claims] of part.claims) {
      for (const [claim, rules] of claims)
        addTo(
          getOrCreate(all.claims, root, () => new Map()),
          claim,
          rules,
        );
    }
  }
  return all;
}

/** How many rules have P(rule | root) in each decade: entry n is for those above 10^-(n+1) and up to 10^-n. */
export function probabilityDecades({ claims }: Statistics): number[] {
  const decades: number[] = [];
  for (const byClaim of claims.values()) {
    const group = new Group();
    const read = (claim: number) => [Math.abs(claim), claim < 0 ? -claim : NaN] as const;
    for (const [claim, rules] of byClaim) group.add(...read(claim), rules);
    for (const [claim, rules] of byClaim) {
      const decade = Math.min(30, Math.floor(1e-9 - Math.log10(group.probability(...read(claim)))));
      decades[decade] = (decades[decade] ?? 0) + rules;
    }
  }
  return Array.from(decades, (rules) => rules ?? 0);
}

const [sourceWord, targetWord, label] = [1, 2, 4];

/** Gathers statistics over the batches of one table, which share a vocabulary. */
export class StatisticsCounter {
  private readonly statistics = noStatistics();
  private symbols: string[] = [];
  private roles = new Uint8Array(0);
  private readonly ranges: (FeatureRange | undefined)[] = [];

  add(table: TableData): this {
    const { tokens, tokenStarts, targetStarts, probs } = table;
    const { ranks, heights, claims } = this.statistics;
    this.symbols = table.symbols;
    if (this.roles.length < this.symbols.length) {
      const grown = new Uint8Array(2 * this.symbols.length);
      grown.set(this.roles);
      this.roles = grown;
    }
    const { roles } = this;
    forEachDetails(table, (details, rule) => {
      let [rank, depth, height] = [0, 0, 1];
      for (let at = tokenStarts[rule]; at < targetStarts[rule]; at++) {
        const kind = kindOf(tokens[at]);
        if (kind === Close) depth--;
        else roles[symbolOf(tokens[at])] |= kind === Word ? sourceWord : label;
        if (kind === Open) height = Math.max(height, ++depth);
        else if (kind === Variable) rank++;
      }
      for (let at = targetStarts[rule]; at < tokenStarts[rule + 1]; at++)
        if (kindOf(tokens[at]) === Word) roles[symbolOf(tokens[at])] |= targetWord;
      addTo(ranks, rank, 1);
      addTo(heights, height, 1);
      const root = this.symbols[symbolOf(tokens[tokenStarts[rule]])];
      const byClaim = getOrCreate(claims, table.kind === 'maps' ? showCategory(root) : root, () => new Map());
      addTo(byClaim, rule < probs.length && probs[rule] > 0 ? -probs[rule] : details.counts[0], 1);
      this.addFeatures(details);
    });
    return this;
  }

  private addFeatures({ featureNames, featureValues }: RuleDetails): void {
    for (let at = 0; at < featureNames.length; at++) {
      const value = featureValues.values[at];
      const range = (this.ranges[featureNames.values[at]] ??= { rules: 0, sum: 0, min: value, max: value });
      range.rules++;
      range.sum += value;
      range.min = Math.min(range.min, value);
      range.max = Math.max(range.max, value);
    }
  }

  finish(): Statistics {
    const { statistics, roles } = this;
    this.symbols.forEach((text, symbol) => {
      if (roles[symbol] & sourceWord) statistics.sourceWords.add(text);
      if (roles[symbol] & targetWord) statistics.targetWords.add(text);
      if (roles[symbol] & label) statistics.labels.add(showCategory(text));
      if (this.ranges[symbol]) statistics.features.set(text, this.ranges[symbol]);
    });
    return statistics;
  }
}
