import { append, getOrCreate, sum } from '../../base/collections';
import { UserError } from '../../base/errors';
import { limits } from '../../base/limits';
import { formatCount } from '../../base/wording';
import { startValues } from '../../engine/decode/agreement/start-values';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import type { Form } from '../../engine/grammar/morphology/paradigm';
import type { Values } from '../../engine/grammar/morphology/params';
import type { Binding, ResolvedRule } from '../../engine/grammar/morphology/resolved-rule';
import { variablesOf } from '../../engine/grammar/rule';
import type { RuleRef } from '../../engine/grammar/rule-table';

// Multiplies a grammar's params and forms out, from the top down. A label is split only by the values that some rule
// asks of it, and only on the params that make a difference to its derivations.

/** A label, with the values that are asked of it. */
export interface Nonterminal {
  label: string;
  values: Values;
  /** It has the values that the top of a derivation needs. Every label has one such nonterminal. */
  isTop: boolean;
}

/** A rule as written, with the label of each source variable. */
export interface WrittenRule {
  ref: RuleRef;
  resolved: ResolvedRule;
  root: string;
  labels: string[];
}

/** One way to fill in a rule's values and forms. */
export interface Instance {
  written: WrittenRule;
  root: Nonterminal;
  variables: Nonterminal[];
  /** One for each of `written.resolved.words`. */
  forms: readonly Form[];
}

/** Throws a `UserError` past the limit. The grammar must have a morphology. */
export function instancesOf(grammar: Grammar, refs: Iterable<RuleRef>): Instance[] {
  const morphology = grammar.morphology!;
  const byRoot = new Map<string, WrittenRule[]>();
  for (const ref of refs) {
    const resolved = morphology.resolve(ref);
    if (!resolved) continue;
    const { root, source } = ref.table.read(ref.rule);
    append(byRoot, root, { ref, resolved, root, labels: variablesOf(source).map(({ text }) => text) });
  }
  const relevant = relevantParams(morphology, [...byRoot.values()].flat());
  const nonterminals = new Map<string, Nonterminal>();
  const nonterminalFor = (label: string, asked: Values) => {
    const ignored = morphology.any & ~(relevant.get(label) ?? 0n);
    const values = asked | ignored;
    return getOrCreate(nonterminals, `${values} ${label}`, () => ({
      label,
      values,
      isTop: values === (startValues(grammar, label) | ignored),
    }));
  };
  for (const label of byRoot.keys()) nonterminalFor(label, startValues(grammar, label));

  const most = limits.expandedRules + sum(grammar.tables, ({ size }) => size);
  const instances: Instance[] = [];
  // The loop also reaches the nonterminals that it adds.
  for (const root of nonterminals.values()) {
    for (const written of byRoot.get(root.label) ?? []) {
      const { resolved, labels } = written;
      const start = morphology.narrowRoot(resolved.binding, root.values);
      if (!start) continue;
      const shared = sharedParams(morphology, written, relevant);
      for (const { forms, binding } of morphology.inflections(resolved, { binding: start })) {
        for (const chosen of choices(binding, shared)) {
          const variables = labels.map((label, at) =>
            nonterminalFor(label, morphology.allowed(chosen, resolved.variables[at])),
          );
          if (instances.push({ written, root, variables, forms }) > most)
            throw new UserError(
              `This format has no params or forms, and multiplying them out adds more than the limit of ${formatCount(limits.expandedRules)} rules. Convert to xrs, or first keep the rules that you need with 'xrs filter --for'.`,
            );
        }
      }
    }
  }
  return withoutDeadEnds(instances, byRoot);
}

/** For each label, all the bits of the params on which its derivations are not always free. */
function relevantParams(morphology: Morphology, rules: readonly WrittenRule[]): Map<string, Values> {
  const relevant = new Map<string, Values>();
  const add = (label: string, params: Values) => {
    const before = relevant.get(label) ?? 0n;
    relevant.set(label, before | params);
    return (before | params) !== before;
  };
  for (const { root, resolved } of rules)
    for (const [values] of morphology.bindings(resolved))
      for (const { mask } of morphology.params.list) if ((values & mask) !== mask) add(root, mask);
  const passing = rules.filter(({ resolved }) => resolved.variables.some(({ ties }) => ties.length > 0));
  for (let hasGrown = true; hasGrown;) {
    hasGrown = false;
    for (const { root, resolved, labels } of passing)
      resolved.variables.forEach(({ ties }, at) => {
        for (const { layer, params } of ties)
          if (layer === 0 && add(root, params & (relevant.get(labels[at]) ?? 0n))) hasGrown = true;
      });
  }
  return relevant;
}

interface SharedParam {
  layer: number;
  mask: Values;
  bits: Values[];
}

/** The params on which two variables must agree. A plain rule can say that only by naming the value. */
function sharedParams(
  morphology: Morphology,
  { resolved, labels }: WrittenRule,
  relevant: ReadonlyMap<string, Values>,
): SharedParam[] {
  if (labels.length < 2) return [];
  return resolved.binding.flatMap((_, layer) => {
    let [once, twice] = [0n, 0n];
    resolved.variables.forEach(({ ties }, at) => {
      const tied = (ties.find((tie) => tie.layer === layer)?.params ?? 0n) & (relevant.get(labels[at]) ?? 0n);
      twice |= once & tied;
      once |= tied;
    });
    return morphology.params.list.flatMap(({ mask, bits }) =>
      twice & mask ? { layer, mask, bits: [...bits.values()] } : [],
    );
  });
}

/** The binding with each way to give the shared params one value. */
function* choices(binding: Binding, shared: readonly SharedParam[], at = 0): Generator<Binding> {
  if (at === shared.length) return yield binding;
  const { layer, mask, bits } = shared[at];
  for (const bit of bits)
    if (binding[layer] & bit)
      yield* choices(binding.with(layer, (binding[layer] & ~mask) | bit), shared, at + 1);
}

/** Drops the instances that ask a label for values that none of its rules has, and what only those lead to. */
function withoutDeadEnds(instances: Instance[], byRoot: ReadonlyMap<string, unknown>): Instance[] {
  const uses = new Map<Nonterminal, Instance[]>();
  const rulesOf = new Map<Nonterminal, Set<Instance>>();
  for (const instance of instances) {
    getOrCreate(rulesOf, instance.root, () => new Set()).add(instance);
    for (const variable of instance.variables) append(uses, variable, instance);
  }
  // A label without any rule stays, as it does in a grammar without params: another table may define it.
  const dead = [...uses.keys()].filter((one) => !rulesOf.has(one) && byRoot.has(one.label));
  for (const nonterminal of dead) {
    for (const instance of uses.get(nonterminal) ?? []) {
      const rules = rulesOf.get(instance.root)!;
      if (rules.delete(instance) && rules.size === 0) dead.push(instance.root);
    }
  }
  const reached = new Set([...rulesOf.keys()].filter(({ isTop }) => isTop));
  for (const nonterminal of reached)
    for (const { variables } of rulesOf.get(nonterminal) ?? []) for (const one of variables) reached.add(one);
  return instances.filter(
    (instance) => reached.has(instance.root) && rulesOf.get(instance.root)!.has(instance),
  );
}
