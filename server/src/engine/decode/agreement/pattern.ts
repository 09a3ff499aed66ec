import type { Params, Values } from '../../grammar/morphology/params';
import type { Binding, Constraint } from '../../grammar/morphology/resolved-rule';

/** How one variable of a rule takes part in agreement. */
export interface PatternVariable extends Constraint {
  /** The params (all their bits) that matter in the step that fills it. */
  asked: Values;
  /** By layer, the params of the binding that nothing after this variable looks at. */
  forgotten: readonly Values[];
}

/** What a rule's variables ask of their steps and of one another. Rules that ask the same share one pattern. */
export interface Pattern {
  /** Before the first variable is filled. */
  free: Binding;
  /** Empty if the rule asks nothing of any. */
  variables: readonly PatternVariable[];
}

export const asksNothing: Pattern = { free: [], variables: [] };

/** All the bits of the params that are not free. */
export function boundParams({ list, any }: Params, values: Values): Values {
  if (values === any) return 0n;
  return list.reduce((bound, { mask }) => ((values & mask) === mask ? bound : bound | mask), 0n);
}

/** `neededAtEnd` has, by layer, the params of the binding that matter once all variables are filled. */
export function patternOf(
  params: Params,
  constraints: readonly Constraint[],
  neededAtEnd: readonly Values[],
): Pattern {
  const tiedBy = (some: readonly Constraint[], layer: number) =>
    some
      .flatMap(({ ties }) => ties)
      .reduce((tied, tie) => (tie.layer === layer ? tied | tie.params : tied), 0n);
  const variables = constraints.map(({ values, ties }, at): PatternVariable => {
    const needed = neededAtEnd.map((atEnd, layer) => atEnd | tiedBy(constraints.slice(at + 1), layer));
    const asked = ties.reduce(
      (bound, tie) =>
        bound | (tie.params & (needed[tie.layer] | tiedBy(constraints.slice(0, at), tie.layer))),
      boundParams(params, values),
    );
    return { values, ties, asked, forgotten: needed.map((layer) => params.any & ~layer) };
  });
  if (variables.every(({ asked }) => asked === 0n)) return asksNothing;
  return { free: neededAtEnd.map(() => params.any), variables };
}

/** Equal for equal bindings, as the key of a `Map`. */
export function keyOf(binding: Binding): Values | string {
  return binding.length === 1 ? binding[0] : binding.join();
}
