import { addTo, sum } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import { splitWords } from '../../base/text';
import type { Grammar } from '../grammar/grammar';
import type { RuleRef } from '../grammar/rule-table';
import { learnedFeature, type SynthesisData } from '../grammar/synthesis-data';
import { closeToken, Flat, token, Word } from '../grammar/tokens';
import { anyPhraseLabel } from '../grammar/rule';
import type { Input } from '../input/input';
import { Joiner } from '../lm/joiner';
import type { NamedFeature } from '../synthesis/feature-list';
import { leadingTo } from '../synthesis/forced';
import type { Goal } from '../synthesis/hypothesis';
import { copyOf, likeliest, type Option, type TargetPhrase } from '../synthesis/option';
import { headsOf } from '../synthesis/output-tree';
import { isTreeFeature, readTargetPhrase } from '../synthesis/phrase-attributes';
import { ScaledModel } from '../synthesis/scaled-model';
import { Synthesis, type Constraint } from '../synthesis/search';
import type { ScoredArc, Step } from './forest';
import type { ForestBuilder } from './forest-builder';
import type { ModelFeatures } from './model-features';
import type { Scorer } from './scorer';
import type { SearchOptions } from './search';
import type { DerivationStep, Translation } from './translation';
import type { SearchSpace, Translator } from './translator';

export interface RuleOption extends Option {
  step: Step;
}

const mostStrongest = 12;

/** Translates by synthesis (Zhang 2014), with a grammar's phrase pairs as the options. */
export class Synthesizer implements Translator {
  readonly matchesTrees = false;
  readonly ordersSteps = true;
  private readonly grammar: Grammar;
  private readonly scorer: Scorer;
  private readonly joiner: Joiner | undefined;

  constructor(
    private readonly owner: Pick<ForestBuilder, 'grammar' | 'scorer' | 'wordsToParse' | 'latticeToParse'>,
    private readonly data: SynthesisData,
    private readonly features: ModelFeatures | undefined,
  ) {
    this.grammar = owner.grammar;
    this.scorer = owner.scorer;
    this.joiner = features && new Joiner(features.model);
  }

  translate(input: Input, k: number, checkCancelled: CheckCancelled, options: SearchOptions) {
    const plain = { ...input, words: this.owner.wordsToParse(input) };
    return { translations: this.search(plain, k, checkCancelled, options), complete: true };
  }

  searchSpaceOf(input: Input, checkCancelled: CheckCancelled): SearchSpace {
    return {
      force: (expected) => ({
        translation: this.search(input, 1, checkCancelled, {}, leadingTo(expected)).at(0),
      }),
      unproducedWords: (expected) => {
        const produced = new Set(this.optionsFor(input).flatMap(({ words }) => words));
        return [...new Set(expected)].filter((word) => !produced.has(word));
      },
    };
  }

  /** Synthesis takes one path of a lattice, that of the input's `words`, and does not score it. */
  private pathOf(input: Input): ScoredArc[] | undefined {
    if (!input.lattice) return undefined;
    const lattice = this.owner.latticeToParse(input);
    return lattice.bestPath(input.words, 0, lattice.end);
  }

  private phrasePairs(words: readonly string[]): RuleRef[] {
    return this.grammar.tables.flatMap((table) => {
      const { sources, vocabulary } = table;
      const tokens = words.map((word) => token(Word, vocabulary.find(word)));
      const prefix = sources.follow([token(Flat, vocabulary.find(anyPhraseLabel)), ...tokens, closeToken]);
      return Array.from(sources.members(prefix).toSorted(), (rule) => ({ table, rule }));
    });
  }

  /** Lexical transfer (section 2.1). A word without an option of its own is copied. */
  optionsFor(input: Input): RuleOption[] {
    const { words, dependencies } = input;
    const path = this.pathOf(input);
    const probabilities = this.grammar.probabilities();
    const options: RuleOption[] = [];
    for (let start = 0; start < words.length; start++) {
      for (let end = start + 1; end <= Math.min(words.length, start + this.data.size); end++) {
        const optionOf = ({ words, tags, heads, head }: TargetPhrase, step: Step): RuleOption => {
          return { words, tags, heads, head, start, end, score: step.score, step };
        };
        const found = likeliest(
          this.phrasePairs(words.slice(start, end)),
          (ref) => probabilities.conditional(ref, 'source'),
          this.data.filter,
          (ref) => {
            const phrase = targetPhraseOf(ref);
            const score = this.scorer.score(ref.table, ref.rule);
            if (typeof phrase === 'string' || score === -Infinity) return undefined;
            return optionOf(phrase, { kind: 'rule', ref, score, target: phrase.words });
          },
        );
        if (found.length === 0 && end === start + 1) {
          const spelling = path?.[start]?.spelling ?? words[start];
          found.push(optionOf(copyOf(spelling, dependencies?.tags[start]), this.scorer.copyStep([spelling])));
        }
        options.push(...found);
      }
    }
    return options;
  }

  /** Best first. Under a constraint there may be none. */
  private search(
    input: Input,
    k: number,
    checkCancelled: CheckCancelled,
    { search, beam }: SearchOptions,
    constraint?: Constraint,
  ): Translation[] {
    const { data } = this;
    ScaledModel.checkLength(input);
    const features = search === 'exact' ? undefined : this.features;
    const model = new ScaledModel(input, this.optionsFor(input), {
      data,
      learnedWeight: this.scorer.weightOf(learnedFeature),
      joiner: features && this.joiner,
      modelWeight: features?.weight ?? 0,
    });
    const limits = { ...data, chart: beam ?? data.chart };
    const goals = new Synthesis(model, limits, constraint).run(checkCancelled).slice(0, k);
    return goals.map((goal) => this.translationOf(goal, model, input, features));
  }

  private translationOf(
    goal: Goal,
    model: ScaledModel,
    input: Input,
    modelFeatures?: ModelFeatures,
  ): Translation {
    const { hypothesis } = goal;
    const { leaves } = hypothesis;
    const options = hypothesis.leafList().map(({ option }) => option as RuleOption);
    const text = hypothesis.words().join(' ');
    const features = new Map<string, number>();
    for (const { step } of options) this.scorer.addFeatures(step, features);
    const learned = new Map<string, number>();
    for (const { name, slot } of namedFeatures(goal, model))
      addTo(learned, name, this.data.weights[slot] / leaves);

    const steps = options.map(({ step: { kind, ref, target, score }, start, end, words }): DerivationStep => {
      const rule = ref && { table: this.grammar.tables.indexOf(ref.table), rule: ref.rule };
      const label = ref ? anyPhraseLabel : '';
      return {
        kind: kind as 'rule' | 'copy',
        rule,
        label,
        start,
        end,
        target,
        children: [],
        score: score / leaves,
        text: words.join(' '),
      };
    });
    const children = steps.map((_, at) => at + 1);
    const top: DerivationStep = {
      ...{ kind: 'pieces', label: '', start: 0, end: input.words.length, score: 0, text },
      ...{ children, target: [...children.keys()] },
    };
    const translation: Translation = {
      text,
      score: 0,
      features,
      inputWords: input.words,
      derivation: [top, ...steps],
    };
    modelFeatures?.addTo(translation);
    // Section 2.2.2: every feature is scaled by the number of leaves.
    for (const [name, value] of features) {
      if (value === 0 || isTreeFeature(name)) features.delete(name);
      else features.set(name, value / leaves);
    }
    features.set(
      learnedFeature,
      sum(learned.values(), (value) => value),
    );

    const heads = headsOf(hypothesis);
    const words = options.flatMap(({ words, tags }, at) =>
      words.map((text, place) => ({ text, tag: tags[place], step: at + 1 })),
    );
    return {
      ...translation,
      score: goal.score,
      synthesis: {
        words: words.map((word, at) => ({ ...word, head: heads[at] })),
        untranslated: [...input.words.keys()].filter((at) => !hypothesis.covers(at)),
        strongest: Array.from(learned, ([name, value]) => ({ name, value }))
          .filter(({ value }) => value !== 0)
          .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
          .slice(0, mostStrongest),
        lacksSourceTree: this.data.syntax && !input.dependencies,
      },
    };
  }
}

/** A phrase pair's target side, or a message that says why the pair cannot be an option. */
export function targetPhraseOf({ table, rule }: RuleRef): TargetPhrase | string {
  if (table.agreement(rule) || table.openClass(rule))
    return 'It knows no params, word forms or open classes.';
  const words = table.target(rule).flatMap((word) => splitWords(word as string));
  return words.length === 0
    ? 'An option needs a word to be its head.'
    : readTargetPhrase(words, table.features(rule));
}

/**
 * A goal's learned features, with their names. They are worked out afresh from the derivation,
 * without the search's caches.
 */
function namedFeatures({ hypothesis }: Goal, { templates }: ScaledModel): NamedFeature[] {
  const named = (templates.named = []);
  for (const node of hypothesis.nodes()) {
    templates.step(node);
    templates.length = 0;
  }
  templates.sentence(hypothesis);
  [templates.length, templates.named] = [0, undefined];
  return named;
}
