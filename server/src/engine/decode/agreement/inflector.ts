import { getOrCreate, lazy } from '../../../base/collections';
import type { Morphology } from '../../grammar/morphology/morphology';
import type { Values } from '../../grammar/morphology/params';
import type { Binding, Constraint } from '../../grammar/morphology/resolved-rule';
import { ListedBundle, stepsIn, type Bundle, type Step } from '../forest';
import { RuleBundle } from '../rule-bundle';
import type { Scorer } from '../scorer';
import { inflectionsOf } from './inflections';
import { asksNothing, boundParams, keyOf, patternOf, type Pattern } from './pattern';

/** Steps, with their forms chosen, that fit the same children and then give their node the same values. */
export interface Variant {
  /** Params that do not matter are free in it. */
  binding: Binding;
  bundle: () => Bundle;
}

/** The variants of a bundle that have one pattern. */
export interface VariantGroup {
  pattern: Pattern;
  variants: Variant[];
}

/** A rule's steps, one for each choice of forms. */
interface InflectedRule {
  variables: readonly Constraint[];
  steps: Step[];
}

const mostStepsKept = 100_000;

/** Turns the bundles of a forest into steps with inflected words, and sorts those by the values that they need. */
export class Inflector {
  private readonly rules = new WeakMap<Bundle, InflectedRule[]>();
  private readonly groups = new WeakMap<Bundle, Map<Values, VariantGroup[]>>();
  private readonly patterns = new Map<string, Pattern>();
  private readonly free: Binding;
  private stepsMade = 0;

  constructor(
    readonly morphology: Morphology,
    private readonly scorer: Scorer,
  ) {
    this.free = [morphology.any];
  }

  /** Steps are kept between inputs. True once they take so much memory that the inflector should be replaced. */
  get isTooLarge(): boolean {
    return this.stepsMade > mostStepsKept;
  }

  /** `asked` are the params of the root that matter. `spend` is called for each step that is made. */
  variantsOf(bundle: Bundle, asked: Values, spend: () => void): VariantGroup[] {
    return getOrCreate(
      getOrCreate(this.groups, bundle, () => new Map()),
      asked,
      () => {
        if (!hasAgreement(bundle))
          return [{ pattern: asksNothing, variants: [{ binding: this.free, bundle: () => bundle }] }];
        const inflectAll = () => stepsIn(bundle).map((step) => this.inflect(step, spend));
        return this.group(getOrCreate(this.rules, bundle, inflectAll), asked);
      },
    );
  }

  private inflect(step: Step, spend: () => void): InflectedRule {
    const ref = step.ref!;
    const isCopy = ref.table.openClass(ref.rule) !== undefined;
    if (!isCopy && !ref.table.agreement(ref.rule)) return { variables: [], steps: [step] };
    const rule = this.morphology.resolve(ref);
    if (!rule) return { variables: [], steps: [] };
    const withTarget = this.scorer.retargeting(step);
    const steps: Step[] = [];
    for (const { forms, binding } of inflectionsOf(this.morphology, rule, step.sourceForms)) {
      spend();
      this.stepsMade++;
      const target = [...(isCopy ? step.sourceForms! : step.target)];
      let moreWords = 0;
      rule.words.forEach(({ side, position }, at) => {
        if (side === 'target') target[position] = forms[at].text;
        if (side === this.scorer.countedSide) moreWords += forms[at].words.length - 1;
      });
      steps.push(Object.assign(withTarget(target, moreWords), { binding }));
    }
    return { variables: rule.variables, steps };
  }

  private group(rules: readonly InflectedRule[], asked: Values): VariantGroup[] {
    const { any, params } = this.morphology;
    const byPattern = new Map<Pattern, Map<Values | string, { binding: Binding; steps: Step[] }>>();
    for (const { variables, steps } of rules) {
      if (steps.length === 0) continue;
      // A param of the binding matters if the node is split by it, or if a form and a variable must agree in it.
      const needed = (steps[0].binding ?? this.free).map((_, layer) => (layer === 0 ? asked : 0n));
      for (const { layer, params: tied } of variables.flatMap(({ ties }) => ties)) {
        const shared = steps.reduce((values, { binding }) => values & binding![layer], any);
        needed[layer] |= tied & boundParams(params, shared);
      }
      const pattern = this.patternOf(variables, needed);
      const variants = getOrCreate(byPattern, pattern, () => new Map());
      const forgotten = needed.map((layer) => any & ~layer);
      for (const step of steps) {
        const binding = (step.binding ?? this.free).map((values, layer) => values | forgotten[layer]);
        getOrCreate(variants, keyOf(binding), () => ({ binding, steps: [] })).steps.push(step);
      }
    }
    return Array.from(byPattern, ([pattern, variants]) => ({
      pattern,
      variants: Array.from(variants.values(), ({ binding, steps }) => ({
        binding,
        bundle: lazy(() => new ListedBundle(steps.sort((a, b) => b.score - a.score))),
      })),
    }));
  }

  private patternOf(variables: readonly Constraint[], needed: readonly Values[]): Pattern {
    if (variables.length === 0) return asksNothing;
    const keys = variables.map(({ values, ties }) => [
      values,
      ...ties.flatMap((tie) => [tie.layer, tie.params]),
    ]);
    return getOrCreate(this.patterns, [needed, ...keys].join(' '), () =>
      patternOf(this.morphology.params, variables, needed),
    );
  }
}

/** The steps of a bundle all come from one table, or from none. */
function hasAgreement(bundle: Bundle): boolean {
  return (bundle instanceof RuleBundle ? bundle : bundle.stepAt(0).ref)?.table.hasAgreement === true;
}
