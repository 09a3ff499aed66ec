import { ownFeatures, type System } from './system';

export type Weights = ReadonlyMap<string, number>;

export const builtInFeatures = [
  'logprob',
  'logforward',
  'logbackward',
  'lm',
  'words',
  'rules',
  'variables',
  'glue',
  'unknown',
] as const;

export const defaultWeights: Weights = new Map([
  ['logprob', 1],
  ['lm', 1],
  ['unknown', -10],
]);

/** A lattice's cost weighs 1 by default. Among `defaultWeights`, that would also weigh a rule's feature of its name. */
export function weightOf(feature: string, weights: Weights, system: System | undefined): number {
  return weights.get(feature) ?? (!system && feature === ownFeatures.latticeCost ? 1 : 0);
}
