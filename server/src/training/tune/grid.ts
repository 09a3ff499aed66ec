import { UserError } from '../../base/errors';
import { defaultRescoredList } from '../../engine/decode/search';
import { bleuOf, bleuWidth, defaultBleuOrder } from '../evaluate/bleu';
import type { Grammar } from '../../engine/grammar/grammar';
import { ownFeatures } from '../../engine/grammar/system';
import { objectiveOf } from './line-search';
import { countsAt, PoolBuilder, type Pool } from './pool';
import { lengthRatioOf, roundWeight, type Tuned, type TuningOptions, type TuningWorkers } from './tuner';

/** The language model weights β to try: 0, and from 1/64 to 16 with eight points to each doubling. */
const betas = [0, ...Array.from({ length: 81 }, (_, at) => roundWeight(2 ** (at / 8 - 6)))];
const bisectionSteps = 30;

/** Bisects for the length bonus λ whose length ratio is closest to 1. `sign` is -1 if the feature falls with length. */
export function lengthBonusFor(pool: Pool, beta: number, sign: number): number {
  const ratioAt = (bonus: number) => lengthRatioOf(countsAt(pool, [beta, sign * bonus]));
  const target = Math.min(Math.max(1, ratioAt(-1e6)), ratioAt(1e6));
  let [low, high] = [-1, 1];
  while (ratioAt(low) > target && low > -1e6) low *= 2;
  while (ratioAt(high) < target && high < 1e6) high *= 2;
  for (let step = 0; step < bisectionSteps; step++) {
    const middle = roundWeight((low + high) / 2);
    const ratio = ratioAt(middle);
    if (ratio === target) return sign * middle;
    if (high - low < 1e-3) break;
    if (ratio < target) low = middle;
    else high = middle;
  }
  return sign * (Math.abs(ratioAt(low) - 1) < Math.abs(ratioAt(high) - 1) ? low : high);
}

/** Huang 2006, section 6.2. The direct model keeps its weights, so its lists are decoded once. */
export async function tuneByGrid(
  grammar: Grammar,
  work: TuningWorkers,
  options: TuningOptions,
): Promise<Tuned> {
  const { model, system, weights: start } = grammar.settings;
  if (!model) throw new UserError('The grid tunes the weight of a language model. Name one with --lm.');
  const { k = options.beam ?? defaultRescoredList, order = defaultBleuOrder, characters = false } = options;
  const { lm, length } = system ?? ownFeatures;
  const names = [lm.name, length.name];
  const weightsAt = (point: number[]) =>
    new Map([...start, ...names.map((name, at) => [name, point[at]] as const)]);
  const builder = new PoolBuilder(names.length, bleuWidth(order));
  const setup = { names, k, search: { search: 'exact' as const }, order, characters, forGrid: true };
  builder.add(await work.decode(weightsAt([0, 0]), setup));
  const pool = builder.build();
  const tried = betas.map((beta) => {
    const point = [beta, lengthBonusFor(pool, beta, Math.sign(length.value ?? 1))];
    const counts = countsAt(pool, point);
    const outcome = { weights: weightsAt(point), bleu: bleuOf(counts), lengthRatio: lengthRatioOf(counts) };
    return { outcome, value: objectiveOf(counts) };
  });
  // Of several equally good points take the middle one, since at either end translations are nearly tied.
  const most = Math.max(...tried.map(({ value }) => value));
  const best = tried.filter(({ value }) => value === most);
  const startBleu = bleuOf(
    countsAt(
      pool,
      names.map((name) => start.get(name) ?? 0),
    ),
  );
  return { ...best[best.length >> 1].outcome, startBleu };
}
