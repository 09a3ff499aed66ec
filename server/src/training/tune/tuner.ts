import type { SearchOptions } from '../../engine/decode/search';
import type { References } from '../evaluate/measure';
import type { Tokenisation } from '../evaluate/tokenisers';
import type { Weights } from '../../engine/grammar/weights';
import type { Input } from '../../engine/input/input';
import type { CandidateList, ListSetup } from './candidates';
import type { Climb } from './climb';

export const tuningMethods = ['mert', 'grid'] as const;

export interface DevSet {
  /** Undefined for a failed parse, whose translation is empty. */
  inputs: readonly (Input | undefined)[];
  /** For each input, the words of each of its references. */
  references: References;
  /** Set if the references were raw text, cut in this way. Each translation is then cut alike. */
  tokenisation?: Tokenisation;
}

export interface TuningOptions extends Pick<SearchOptions, 'search' | 'beam'> {
  method?: (typeof tuningMethods)[number];
  /** The features whose weights may move. */
  features?: readonly string[];
  /** Those that the development set's lattices bring. */
  arcFeatures?: readonly string[];
  /** The length of the k-best lists. */
  k?: number;
  /** The most rounds of decoding and optimising. */
  iterations?: number;
  /** The climbs from random points in each iteration. */
  restarts?: number;
  seed?: number;
  /** BLEU's order, and whether it counts characters. */
  order?: number;
  characters?: boolean;
  /** Called after each decoding of the development set. The grid does not call it. */
  onIteration?: (iteration: Iteration) => void;
}

export interface Iteration {
  /** From 1. */
  iteration: number;
  bleu: number;
  lengthRatio: number;
  /** How many translations have been gathered. */
  candidates: number;
}

export interface Tuned {
  /** All the weights, including those that were not tuned. */
  weights: Weights;
  /** On the development set, with these weights and with the grammar's own. */
  bleu: number;
  startBleu: number;
  lengthRatio: number;
}

/** The slow steps of tuning, which may run on several threads. Results keep the order of the tasks. */
export interface TuningWorkers {
  /** A list for each sentence of the development set. */
  decode(weights: Weights, setup: ListSetup): Promise<CandidateList[]>;
  climb(tasks: Climb[]): Promise<number[][]>;
}

/** Weights are rounded before they are tried, so that what is written is what was measured. */
export function roundWeight(weight: number): number {
  return Number(weight.toPrecision(6));
}

export function lengthRatioOf(counts: ArrayLike<number>): number {
  return counts[0] / Math.max(1, counts[1]);
}
