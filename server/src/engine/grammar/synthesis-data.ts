/** The limits of Zhang 2014, sections 2.1 and 2.2.1, with the paper's names. */
export interface SynthesisSettings {
  /** s: the most words on either side of a phrase pair. */
  size: number;
  /** λ: an option is dropped if it has less than this share of the probability of its source's likeliest. */
  filter: number;
  /** k: the chart holds this many hypotheses for each source word. */
  chart: number;
  /** L: the most hypotheses that are expanded. */
  expansions: number;
  /** β: the least share of the source words that an output covers. */
  goal: number;
  /** Whether the dependency and bilingual syntax templates are used. */
  syntax: boolean;
}

/** A trained synthesis model. Its weights lie in shared memory, so it crosses to a worker as it is. */
export interface SynthesisData extends SynthesisSettings {
  /** By a feature's hash. */
  weights: Float32Array;
}

export const featureBits = 21;

/** The sum of the model's own weights for a translation's features, as one feature among the grammar's. */
export const learnedFeature = 'learned';
