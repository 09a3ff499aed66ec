export const searchMethods = ['exact', 'rescore', 'beam'] as const;

export interface SearchOptions {
  /** By default `beam` if the grammar has a language model, and `exact` if not. */
  search?: (typeof searchMethods)[number];
  /** For `beam`, the hypotheses made at a node; for `rescore`, the length of the list. */
  beam?: number;
  /** Liu 2006, section 4: the rules tried at a node, and the least P(target | source) that one may have. */
  tableLimit?: number;
  tableThreshold?: number;
  /** The hypotheses kept at a node, and the least ratio of one's probability to the best's. */
  stackLimit?: number;
  stackThreshold?: number;
  /** A long list is drawn from what the beam finds, and does not widen it. It may then come out short. */
  keepsBeam?: boolean;
}

export const defaultBeam = 150;
/** Huang 2006, table 1. */
export const defaultRescoredList = 5_000;

/** Without a language model the beam has nothing to add to the exact search. */
export function methodOf(
  { search = 'beam' }: SearchOptions,
  hasModel: boolean,
): (typeof searchMethods)[number] {
  return search === 'beam' && !hasModel ? 'exact' : search;
}
