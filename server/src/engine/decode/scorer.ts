import { addTo, getOrCreate, lazy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { fileName } from '../../base/wording';
import type { Grammar } from '../grammar/grammar';
import type { Features, Side, TargetItem } from '../grammar/rule';
import { weighFeatures } from '../grammar/rule-details';
import type { RuleTable } from '../grammar/rule-table';
import type { Prefix, SequenceIndex } from '../grammar/sequence-index';
import { ownFeatures, type AddedFeatures } from '../grammar/system';
import { weightOf, type Weights } from '../grammar/weights';
import { LanguageModel } from '../lm/language-model';
import { sentenceEnd, sentenceStart } from '../lm/markers';
import type { Step } from './forest';
import { Ranking, type RuleBundle, type RuleScoring } from './rule-bundle';

type RuleFeature = (table: RuleTable, rule: number) => number;

export const overflow = (what = 'A score') =>
  new UserError(`${what} overflows: some weight or feature is too large.`);

/** Estimates what the language model will add to the score for a target's words, before their neighbours are known. */
export interface Estimator {
  ofRule(table: RuleTable, rule: number): number;
  ofTarget(target: readonly TargetItem[]): number;
}

/** Gives steps their features, and the weighted sum of those. The language model's are in `ModelFeatures`. */
export class Scorer implements RuleScoring {
  readonly added: AddedFeatures;
  /** The side whose words the length feature counts. A rule keeps its features in reverse, so there it is the input's. */
  readonly countedSide: Side;
  private readonly builtIn: { name: string; weight: number; value: RuleFeature }[] = [];
  private readonly weighted: Scorer['builtIn'];
  private readonly weightsBySymbol = new Map<RuleTable, Float64Array>();
  private readonly rankings = new Map<SequenceIndex, Ranking>();

  constructor(
    private readonly grammar: Grammar,
    readonly weights: Weights = grammar.settings.weights,
    /** If given, the score of a step in a forest includes its estimate. */
    private readonly estimator?: Estimator,
  ) {
    const { system, isReversed } = grammar.settings;
    const { length, ruleCount, sourceLength } = (this.added = system ?? ownFeatures);
    this.countedSide = isReversed ? 'source' : 'target';
    const add = (name: string, asWritten: RuleFeature) => {
      const value: RuleFeature = isReversed ? (table, rule) => asWritten(table.written, rule) : asWritten;
      this.builtIn.push({ name, weight: this.weightOf(name), value });
    };
    if (!system) {
      const probabilities = grammar.probabilities();
      add('logprob', (table, rule) => Math.log(probabilities.probability(table, rule)));
      add('rules', () => 1);
      add('variables', (table, rule) => table.rank(rule));
      add('glue', (table) => (table.data.kind === 'glue' ? 1 : 0));
      // These two take a pass over the whole grammar, so they are computed only if they have a weight.
      for (const [name, given] of [
        ['logforward', 'source'],
        ['logbackward', 'target'],
      ] as const) {
        if (this.weightOf(name) !== 0)
          add(name, (table, rule) => Math.log(probabilities.conditional({ table, rule }, given)));
      }
    }
    if (ruleCount) add(ruleCount, () => 1);
    if (sourceLength) {
      const wordsIn: RuleFeature = (table, rule) =>
        table.read(rule).source.filter(({ kind }) => kind === 'word').length;
      add(sourceLength.name, (table, rule) => sourceLength.value * wordsIn(table, rule));
    }
    const { value } = length;
    if (value) add(length.name, (table, rule) => value * (table.targetLength(rule) - table.rank(rule)));
    this.weighted = this.builtIn.filter(({ name, weight }) => weight !== 0 || name === 'logprob');
  }

  weightOf(feature: string | undefined): number {
    return feature === undefined ? 0 : weightOf(feature, this.weights, this.grammar.settings.system);
  }

  /** -Infinity for a rule of probability 0, which is never used. */
  score(table: RuleTable, rule: number): number {
    let score = 0;
    for (const { weight, value: valueOf } of this.weighted) {
      const value = valueOf(table, rule);
      if (!(value > -Infinity)) return -Infinity;
      score += weight * value;
    }
    let weights = this.weightsBySymbol.get(table);
    if (!weights) {
      this.weightsBySymbol.set(table, (weights = new Float64Array(table.data.symbols.length)));
      for (const [name, weight] of this.weights) weights[table.vocabulary.find(name)] = weight;
    }
    score += weighFeatures(table.data, rule, weights);
    if (!Number.isFinite(score))
      throw overflow(`The score of the rule at ${fileName(table.data.path)}:${table.data.lines[rule] + 1}`);
    return score;
  }

  targetOf(table: RuleTable, rule: number): readonly TargetItem[] {
    const target = table.target(rule);
    return this.grammar.settings.system?.marksSentences
      ? target.filter((item) => !this.isMarker(item))
      : target;
  }

  /** Whether it is `<s>` or `</s>` under a decoder whose rules see those. They are never put out. */
  isMarker(item: TargetItem): boolean {
    return (
      (item === sentenceStart || item === sentenceEnd) &&
      this.grammar.settings.system?.marksSentences === true
    );
  }

  /** What Moses and Joshua rank a source side's rules by: the score, with the language model's for each run of words. */
  scoreInIsolation(table: RuleTable, rule: number): number {
    let score = this.score(table, rule);
    const counted = this.grammar.settings.system?.rankingFeatures;
    for (const [name, value] of counted ? table.features(rule) : [])
      if (!counted!.includes(name)) score -= this.weightOf(name) * value;
    const runs = this.model()?.scoreRuns(table.target(rule));
    if (!runs) return score;
    const { name, scale, unknown } = this.added.lm;
    return score + this.weightOf(name) * scale * runs.log10 + this.weightOf(unknown) * runs.unknown;
  }

  private readonly model = lazy(() => {
    const { model, escapes } = this.grammar.settings;
    return model && LanguageModel.of(model, escapes);
  });

  scoreInForest(table: RuleTable, rule: number): number {
    return this.score(table, rule) + (this.estimator?.ofRule(table, rule) ?? 0);
  }

  /** The rules at the end of a source side or a frontier in one of the table's indexes, if any of them can be used. */
  bundle(table: RuleTable, index: SequenceIndex, prefix: Prefix): RuleBundle | undefined {
    return getOrCreate(this.rankings, index, () => new Ranking(table, index.order, this)).bundle(prefix);
  }

  /** A step that passes input through. `label` is the tree node's, if one is copied; `penalty` replaces the default. */
  copyStep(
    target: readonly TargetItem[],
    { label, penalty }: { label?: string; penalty?: number } = {},
  ): Step {
    const { copy, length, sourceLength } = this.added;
    const words = target.filter((item) => typeof item === 'string').length;
    const features: Features = [...copy, [length.name, words * (length.value ?? 0)]];
    if (sourceLength) features.push([sourceLength.name, words * sourceLength.value]);
    if (penalty !== undefined && copy.length > 0) features[0] = [copy[0][0], penalty];
    const ofNode = this.grammar.settings.system?.copiedNodeFeature;
    if (label !== undefined && ofNode !== undefined) {
      const sort = words === 0 ? 'Abstract' : words === target.length ? 'Lexical' : 'Mix';
      features.push([`${ofNode}:${label}`, 1], [`${ofNode}_${sort}`, 1]);
    }
    const step: Step = { kind: 'copy', score: 0, target, features };
    step.score = this.ownScore(step) + (this.estimator?.ofTarget(target) ?? 0);
    return step;
  }

  /** Makes a rule's step again with other targets. `moreWords` is how many words longer one is than the rule's own. */
  retargeting({ ref, sourceForms }: Step): (target: readonly TargetItem[], moreWords: number) => Step {
    const ownScore = this.score(ref!.table, ref!.rule);
    const { name, value = 0 } = this.added.length;
    return (target, moreWords) => {
      const features: Features | undefined = moreWords === 0 ? undefined : [[name, moreWords * value]];
      const score = ownScore + this.weigh(features) + (this.estimator?.ofTarget(target) ?? 0);
      return { kind: 'rule', score, target, ref, sourceForms, features };
    };
  }

  /** A step's score without the estimator's share. */
  ownScore({ ref, features }: Step): number {
    return (ref ? this.score(ref.table, ref.rule) : 0) + this.weigh(features);
  }

  private weigh(features: Features | undefined): number {
    return features?.reduce((score, [name, value]) => score + this.weightOf(name) * value, 0) ?? 0;
  }

  addFeatures({ ref, features = [] }: Step, sums: Map<string, number>): void {
    if (ref) {
      for (const { name, value } of this.builtIn) addTo(sums, name, value(ref.table, ref.rule));
      for (const [name, value] of ref.table.features(ref.rule)) addTo(sums, name, value);
    }
    for (const [name, value] of features) addTo(sums, name, value);
  }
}
