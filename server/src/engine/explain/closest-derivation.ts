import { getOrCreate } from '../../base/collections';
import { stronglyConnected } from '../../base/components';
import type { CheckCancelled } from '../../base/errors';
import { splitWords } from '../../base/text';
import { startValues } from '../decode/agreement/start-values';
import type { ForcedDecoder } from '../decode/forced';
import type { ForestNode } from '../decode/forest';
import type { Derivation } from '../decode/k-best';
import type { Morphology } from '../grammar/morphology/morphology';
import type { Form } from '../grammar/morphology/paradigm';
import type { Values } from '../grammar/morphology/params';
import type { Binding, Constraint } from '../grammar/morphology/resolved-rule';
import type { RelaxedGrammar, SpelledRule } from './relaxed-grammar';

/** A derivation that need not agree. */
export interface LooseDerivation {
  /** Its node, and its output. */
  part: Derivation;
  rule: SpelledRule;
  /** One for each of the rule's inflected words. */
  forms: Form[];
  children: LooseDerivation[];
  /** Those of its root. */
  values: Values;
  /** Roughly, how many values clash in it. */
  cost: number;
}

type Started = Pick<LooseDerivation, 'forms' | 'children' | 'cost'> & { binding: Binding };

interface Way {
  rule: SpelledRule;
  parts: Derivation[];
}

/** A form that could have been any other is blamed last, and so only where its paradigm has none that fits. */
const freeFormCost = 1.25;
/** An expected word is blamed sooner than the input's word that it translates. */
const costOfForm = { source: 1, target: 0.875 };
const mostKept = 200;

/** The cheapest for each key, in order of cost. */
function cheapest<One extends { cost: number }>(all: One[], keyOf: (one: One) => string): One[] {
  const kept = new Map<string, One>();
  for (const one of all.sort((a, b) => a.cost - b.cost))
    if (kept.size < mostKept) getOrCreate(kept, keyOf(one), () => one);
  return [...kept.values()];
}

/**
 * Finds, among a relaxed grammar's derivations of the expected words, the one in which the fewest values clash. It
 * works bottom-up, and keeps the cheapest derivation of each part for each set of values.
 */
export class ClosestDerivation {
  private readonly morphology: Morphology;
  /** Forced decoding has one `Derivation` for each node and stretch of the expected words. It stands for that part. */
  private readonly starts = new Map<Derivation, number>();
  private readonly ways = new Map<Derivation, Way[]>();
  private readonly found = new Map<Derivation, LooseDerivation[]>();

  constructor(
    private readonly relaxed: RelaxedGrammar,
    private readonly forced: ForcedDecoder,
    private readonly checkCancelled: CheckCancelled,
  ) {
    this.morphology = relaxed.real.morphology!;
  }

  under(root: ForestNode): LooseDerivation | undefined {
    // The root of a sentence's forest only joins the labels that cover it.
    const nodes = root.label === '' ? root.edges.flatMap(({ tails }) => tails) : [root];
    const tops = nodes.flatMap((node) => this.forced.derive(node) ?? []);
    for (const top of tops) this.starts.set(top, 0);
    for (const parts of stronglyConnected(tops, (part) => this.waysOf(part).flatMap((way) => way.parts))) {
      // The parts of a unary cycle feed one another, until none improves.
      while (parts.map((part) => this.improve(part)).includes(true) && parts[0].node.cycle);
    }
    const costOf = ({ cost, values, part }: LooseDerivation) =>
      cost + this.clashing(values, startValues(this.relaxed.real, part.node.label)).length;
    return tops.flatMap((top) => this.found.get(top)!).sort((a, b) => costOf(a) - costOf(b))[0];
  }

  private waysOf(part: Derivation): Way[] {
    return getOrCreate(this.ways, part, () => {
      const lengthOf = ({ text }: Derivation) => splitWords(text).length;
      const start = this.starts.get(part)!;
      const ways: Way[] = [];
      for (const { steps, tails } of this.forced.edgesOf(part.node)) {
        for (const { step, target } of steps) {
          if (!step.ref) continue;
          const table = this.relaxed.decoder.grammar.tables.indexOf(step.ref.table);
          const rules = this.relaxed.originsOf({ table, rule: step.ref.rule });
          this.forced.layOut(target, tails, start, -1, (end, children) => {
            if (end !== start + lengthOf(part)) return;
            let at = start;
            for (const item of target) {
              if (typeof item === 'number') this.starts.set(children[item], at);
              at += typeof item === 'number' ? lengthOf(children[item]) : 1;
            }
            for (const rule of rules) ways.push({ rule, parts: [...children] });
          });
        }
      }
      return ways;
    });
  }

  private improve(part: Derivation): boolean {
    const before = this.found.get(part) ?? [];
    const more = this.waysOf(part).flatMap((way) =>
      this.fill(way).map(({ binding, ...rest }) => ({ part, rule: way.rule, values: binding[0], ...rest })),
    );
    const after = cheapest([...before, ...more], ({ values }) => `${values}`);
    this.found.set(part, after);
    return after.some((one, at) => one !== before[at]);
  }

  private fill({ rule: { resolved, forms }, parts }: Way): Started[] {
    let started: Started[] = [{ binding: resolved.binding, forms: [], children: [], cost: 0 }];
    const extend = (next: (one: Started) => Started[]) => {
      this.checkCancelled();
      started = cheapest(started.flatMap(next), ({ binding }) => `${binding}`);
    };
    parts.forEach((part, at) =>
      extend((one) =>
        (this.found.get(part) ?? []).map((child) => {
          const { binding, clashes } = this.narrow(one.binding, resolved.variables[at], child.values);
          return {
            ...one,
            binding,
            children: [...one.children, child],
            cost: one.cost + child.cost + clashes,
          };
        }),
      ),
    );
    resolved.words.forEach((word, at) => {
      const [choices, weight] = forms[at]
        ? [forms[at], costOfForm[word.side]]
        : [this.morphology.formsOf(word), freeFormCost];
      extend((one) =>
        choices.map((form) => {
          const { binding, clashes } = this.narrow(one.binding, word, form.values);
          return { ...one, binding, forms: [...one.forms, form], cost: one.cost + weight * clashes };
        }),
      );
    });
    return started;
  }

  private clashing(values: Values, allowed: Values) {
    return this.morphology.params.list.filter(({ mask }) => (values & allowed & mask) === 0n);
  }

  /** Narrows the binding by the params that agree, and counts the others. */
  private narrow(binding: Binding, constraint: Constraint, values: Values) {
    const clashing = this.clashing(values, this.morphology.allowed(binding, constraint));
    for (const { mask } of clashing) values |= mask;
    return { binding: this.morphology.narrow(binding, constraint, values)!, clashes: clashing.length };
  }
}
