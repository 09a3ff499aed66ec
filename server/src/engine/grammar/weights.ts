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
