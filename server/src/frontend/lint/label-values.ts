import { getOrCreate } from '../../base/collections';
import { sourceLabel } from '../../engine/grammar/category';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import type { Values } from '../../engine/grammar/morphology/params';
import type { Binding, Constraint } from '../../engine/grammar/morphology/resolved-rule';
import { anyPhraseLabel } from '../../engine/grammar/rule';
import type { Project } from '../project/project';
import { ruleKindsOf } from '../project/rule-kinds';

interface Producer {
  root: string;
  labels: string[];
  constraints: readonly Constraint[];
  bindings: Binding[];
}

/**
 * The values that each label can have in some derivation. It may allow too much but never too little, since a rule
 * sees only the `union` of each of its variables' labels.
 */
export class LabelValues {
  private readonly unions = new Map<string, Values>();
  private readonly alternatives = new Map<string, Set<Values>>();

  constructor(
    project: Project,
    private readonly morphology: Morphology,
  ) {
    const { grammar, files } = project;
    const producers: Producer[] = [];
    // A rule with an error might give any values once it is mended, so its root is taken to be free.
    for (const { brokenRoots } of files) for (const root of brokenRoots) this.add(root, morphology.any);
    for (const table of grammar.tables) {
      if (!table.hasAgreement) {
        for (const { category } of table.roots()) this.add(sourceLabel(category), morphology.any);
        continue;
      }
      for (const { rules, resolved, bindings } of ruleKindsOf(table, morphology, project)) {
        const [first] = rules;
        const root = table.root(first);
        if (!resolved || bindings.length === 0 || !table.agreement(first)) this.add(root, morphology.any);
        else
          producers.push({ root, labels: table.variables(first), constraints: resolved.variables, bindings });
      }
    }
    // A label without rules is free too, since its missing rule might give any values. All labels are free if the
    // grammar has tree rules and X phrase pairs, which can stand for any label in a tree.
    const hasPhrases =
      grammar.hasTreeRules() &&
      grammar.tables.some((table) =>
        table.roots().some((root) => !root.isTree && root.category === anyPhraseLabel),
      );
    for (const label of producers.flatMap(({ labels }) => labels))
      if (hasPhrases || !grammar.rootsByLabel().has(label)) this.add(label, morphology.any);
    this.propagate(producers);
  }

  /** Undefined if the label has no derivation. */
  union(label: string): Values | undefined {
    return this.unions.get(label);
  }

  /** Whether one rule can give the label a value of every param from among `wanted`. */
  allows(label: string, wanted: Values): boolean {
    for (const values of this.alternatives.get(label) ?? [])
      if (this.morphology.isPossible(values & wanted)) return true;
    return false;
  }

  /** What is left of the bindings, once a variable is filled with this label. */
  fill(bindings: Binding[], constraint: Constraint, label: string): Binding[] {
    const values = this.union(label);
    if (values === undefined) return [];
    return bindings
      .map((binding) => this.morphology.narrow(binding, constraint, values))
      .filter((binding) => binding !== undefined);
  }

  /** The same for all of a rule's variables, except the one to `skip`. */
  fillAll(
    bindings: Binding[],
    constraints: readonly Constraint[],
    labels: readonly string[],
    skip?: number,
  ): Binding[] {
    return labels.reduce(
      (left, label, at) => (at === skip ? left : this.fill(left, constraints[at], label)),
      bindings,
    );
  }

  private add(label: string, values: Values): boolean {
    getOrCreate(this.alternatives, label, () => new Set()).add(values);
    const before = this.unions.get(label);
    this.unions.set(label, (before ?? 0n) | values);
    return this.unions.get(label) !== before;
  }

  private propagate(producers: Producer[]): void {
    const users = new Map<string, Set<Producer>>();
    for (const producer of producers)
      for (const label of producer.labels) getOrCreate(users, label, () => new Set()).add(producer);
    const waiting = new Set(producers);
    for (const producer of waiting) {
      waiting.delete(producer);
      const { root, labels, constraints } = producer;
      const bindings = this.fillAll(producer.bindings, constraints, labels);
      let hasGrown = false;
      for (const [values] of bindings) hasGrown = this.add(root, values) || hasGrown;
      if (hasGrown) for (const user of users.get(root) ?? []) waiting.add(user);
    }
  }
}
