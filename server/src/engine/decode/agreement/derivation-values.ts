import type { Morphology } from '../../grammar/morphology/morphology';
import type { Values } from '../../grammar/morphology/params';
import type { Binding } from '../../grammar/morphology/resolved-rule';
import type { Derivation } from '../k-best';

/**
 * For each step of a derivation, the values that the whole of it leaves possible there. One pass up and one down are
 * exact, since a derivation is a tree. `atTop` is what `start` allows.
 */
export function valuesOfSteps(
  top: Derivation,
  atTop: Values,
  morphology: Morphology,
): Map<Derivation, Values> {
  const { any } = morphology;
  const constraintsOf = ({ step }: Derivation) => step.binding && morphology.resolve(step.ref!)!.variables;
  const topDown = [top];
  for (const { children } of topDown) for (const child of children) topDown.push(child);

  const bindings = new Map<Derivation, Binding>();
  for (const part of topDown.toReversed()) {
    let binding = part.step.binding ?? [any];
    constraintsOf(part)?.forEach((constraint, at) => {
      binding = morphology.narrow(binding, constraint, bindings.get(part.children[at])![0])!;
    });
    bindings.set(part, binding);
  }

  const values = new Map([[top, atTop]]);
  for (const part of topDown) {
    const binding = morphology.narrowRoot(bindings.get(part)!, values.get(part)!)!;
    const constraints = constraintsOf(part);
    values.set(part, binding[0]);
    part.children.forEach((child, at) => {
      const passedOn = part.step.kind === 'join' ? binding[0] : any;
      values.set(child, constraints ? morphology.allowed(binding, constraints[at]) : passedOn);
    });
  }
  return values;
}
