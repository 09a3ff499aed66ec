import { append, groupBy } from '../../../base/collections';
import { stronglyConnected } from '../../../base/components';
import { topSymbolOf, type TiburonRule } from './expand';

// A rule whose left side is only a variable, as `q.x0:NP -> r.x0 wa`, changes the state and stays at its node. Each of
// our rules consumes a node, so such a rule is joined to every rule that can follow it.

/** The state changes that can follow one another without end at some node. */
export function changesOnCycles(changes: readonly TiburonRule[]): Set<TiburonRule> {
  const onCycles = new Set<TiburonRule>();
  const byLabel = groupBy(changes, topSymbolOf);
  for (const [label, labelled] of byLabel) {
    const applicable = label === '' ? labelled : labelled.concat(byLabel.get('') ?? []);
    const successors = new Map<string, string[]>();
    for (const { state, variableStates } of applicable) append(successors, state, variableStates[0]);
    const componentOf = new Map<string, string[]>();
    for (const states of stronglyConnected(successors.keys(), (state) => successors.get(state) ?? []))
      for (const state of states) componentOf.set(state, states);
    for (const change of applicable)
      if (componentOf.get(change.state) === componentOf.get(change.variableStates[0])) onCycles.add(change);
  }
  return onCycles;
}

/** Each chain of state changes with the rule that ends it, as one rule. The changes must have no cycle. */
export function* joinChanges(
  changes: readonly TiburonRule[],
  rules: readonly TiburonRule[],
): Generator<TiburonRule> {
  const leadingTo = groupBy(changes, ({ variableStates }) => variableStates[0]);
  const pending = [...rules];
  for (const next of pending) {
    for (const change of leadingTo.get(next.state) ?? []) {
      if (topSymbolOf(change) !== '' && topSymbolOf(change) !== topSymbolOf(next)) continue;
      const target = change.rule.target.flatMap((item) =>
        typeof item === 'number' ? next.rule.target : item,
      );
      const [variable] = change.marks.variables;
      const joined: TiburonRule = {
        ...change,
        rule: { ...next.rule, target },
        variableStates: next.variableStates,
        weight: change.weight * next.weight,
        marks: { ...change.marks, root: variable, variables: next.variableStates.map(() => variable) },
        follower: next,
      };
      pending.push(joined);
      yield joined;
    }
  }
}
