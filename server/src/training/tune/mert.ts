import { sum } from '../../base/collections';
import { seededRandom } from '../../base/random';
import { methodOf } from '../../engine/decode/search';
import { bleuOf, bleuWidth, defaultBleuOrder } from '../evaluate/bleu';
import type { Grammar } from '../../engine/grammar/grammar';
import { ownFeatures } from '../../engine/grammar/system';
import type { Weights } from '../../engine/grammar/weights';
import type { ListSetup } from './candidates';
import type { Region } from './climb';
import { featuresToMove } from './features';
import { objectiveOf } from './line-search';
import { countsAt, countsOfFirst, PoolBuilder, spreadsOf, type Pool } from './pool';
import { lengthRatioOf, roundWeight, type Tuned, type TuningOptions, type Workforce } from './tuner';

// Chosen on development data. Amounts of BLEU are in points.
export const mertDefaults = { iterations: 5, restarts: 7, k: 100, beam: 40 };
/** How far a weight may move in one iteration, as a share of the size of all weights. */
const firstReach = 0.5;
const widestReach = 1_000;
/** After a step that gains less than `clearGain`, the next may be only this much as long. */
const shrinking = 0.6;
const clearGain = 1;
/** A decoding that adds less than this share to the lists has no more to teach. */
const leastGrowth = 0.01;
/** Decodings that differ by less than this are as good as each other. */
const noise = 0.3;
/** A mean that falls this far short of a single climb lies between separate optima. */
const mostLossOfMean = 2;

/** The scorer leaves out costly features whose weight is 0, but tuning needs their values. */
const nextToNothing = 1e-300;

interface Trial {
  point: number[];
  counts: number[];
  /** How many of its candidates were new. */
  fresh: number;
  lists: number;
}

/** Minimum error rate training (Och 2003), with the mean of several climbs in place of the best. */
class Mert {
  private readonly setup: ListSetup;
  private readonly builder: PoolBuilder;
  private readonly random: () => number;
  private readonly start: number[];
  private readonly modelColumn: number;
  /** If all that counts moves, only ratios matter, and one weight is held to fix the scale. */
  private readonly isScaleFree: boolean;
  private decodings = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly work: Workforce,
    private readonly options: TuningOptions,
  ) {
    const { model, system, weights } = grammar.settings;
    const { search, beam, order = defaultBleuOrder, characters = false, seed = 1 } = options;
    const method = methodOf(options, model !== undefined);
    const usesModel = model !== undefined && method !== 'exact';
    const names = featuresToMove(grammar, usesModel, options.features);
    const lm = (system ?? ownFeatures).lm.name;
    this.setup = {
      names,
      order,
      characters,
      k: options.k ?? mertDefaults.k,
      search: {
        search,
        beam: beam ?? (method === 'beam' ? mertDefaults.beam : undefined),
        keepsBeam: true,
      },
    };
    this.builder = new PoolBuilder(names.length, bleuWidth(order));
    this.random = seededRandom(seed);
    this.modelColumn = names.indexOf(lm);
    this.start = names.map((name) => weights.get(name) ?? 0);
    if (this.start[this.modelColumn] <= 0) this.start[this.modelColumn] = 1;
    this.isScaleFree =
      this.modelColumn >= 0 &&
      [...weights].every(([name, weight]) => weight === 0 || name === 'unknown' || names.includes(name));
  }

  private weightsAt(point: number[]): Weights {
    const moved = this.setup.names.map((name, at) => [name, point[at]] as const);
    return new Map([...this.grammar.settings.weights, ...moved]);
  }

  private async decode(point: number[], setup = this.setup): Promise<Trial> {
    const lists = await this.work.decode(
      this.weightsAt(point.map((weight) => weight || nextToNothing)),
      setup,
    );
    const fresh = this.builder.add(lists);
    const counts = countsOfFirst(lists, bleuWidth(setup.order));
    this.options.onIteration?.({
      iteration: ++this.decodings,
      bleu: bleuOf(counts),
      lengthRatio: lengthRatioOf(counts),
      candidates: this.builder.size,
    });
    return { point, counts, fresh, lists: lists.length };
  }

  /** The lists say nothing of weights far from those that made them. The beam needs a positive model weight. */
  private regionAround(point: number[], pool: Pool, reach: number): Region {
    const spreads = spreadsOf(pool);
    const size = Math.hypot(...point.map((weight, at) => weight * spreads[at])) || 1;
    const typical = sum(spreads, (spread) => spread) / spreads.filter(Boolean).length;
    // A feature that seldom differs has too little evidence for a long step.
    const room = spreads.map((spread) => spread && (reach * size) / Math.max(spread, typical / 3));
    const lower = point.map((weight, at) => weight - room[at]);
    const { modelColumn } = this;
    if (modelColumn >= 0)
      lower[modelColumn] = Math.max(lower[modelColumn], point[modelColumn] / (1 + 2 * reach));
    return { lower, upper: point.map((weight, at) => weight + room[at]) };
  }

  /** Keeps the sum of the weights' sizes, so that the weight of a copied word stays as large beside them. */
  private rescaled(point: number[]): number[] {
    const factor = this.isScaleFree ? sum(this.start, Math.abs) / sum(point, Math.abs) : 1;
    return point.map((weight, at) =>
      this.start[at] === weight && factor === 1 ? weight : roundWeight(weight * factor),
    );
  }

  /** The next weights, and the BLEU that the lists promise they will gain. */
  private async optimise(start: number[], reach: number): Promise<{ point: number[]; gain: number }> {
    const pool = this.builder.build();
    const region = this.regionAround(start, pool, reach);
    const { restarts = mertDefaults.restarts } = this.options;
    const ends = await this.work.climb(
      Array.from({ length: restarts + 1 }, (_, at) => ({
        ...region,
        pool,
        start,
        seed: Math.floor(this.random() * 2 ** 32),
        isRestart: at > 0,
      })),
    );
    const valueAt = (point: number[]) => objectiveOf(countsAt(pool, point));
    const mean = start.map((weight, at) => weight + sum(ends, (end) => end[at] - weight) / ends.length);
    const best = ends.reduce((a, b) => (valueAt(b) > valueAt(a) ? b : a));
    const point = valueAt(mean) < valueAt(best) - mostLossOfMean ? best : mean;
    return { point: this.rescaled(point), gain: valueAt(point) - valueAt(start) };
  }

  async run(): Promise<Tuned> {
    const { iterations = mertDefaults.iterations } = this.options;
    const valueOf = ({ counts }: Trial) => objectiveOf(counts);
    const first = await this.decode(this.start);
    // The beam prunes in units of the model's weight. If that starts far too small, only a list unpruned has any choice.
    if (this.setup.search.beam !== undefined && first.fresh < 2 * first.lists)
      await this.decode(this.start, { ...this.setup, search: { ...this.setup.search, keepsBeam: false } });
    let [best, latest, point, reach] = [first, first, this.start, firstReach];
    for (let iteration = 1; ; iteration++) {
      const isExhausted = latest.fresh < leastGrowth * this.builder.size;
      let step = await this.optimise(point, reach);
      // Once the decoder finds nothing new, as soon happens with a small grammar, only a longer step can help.
      for (let wider = 8 * reach; latest.fresh === 0 && step.gain <= 0 && wider < widestReach; wider *= 8) {
        const longer = await this.optimise(point, wider);
        if (longer.gain > 0) step = longer;
      }
      point = step.point;
      if (iteration === iterations || (isExhausted && step.gain < noise)) break;
      latest = await this.decode(point);
      if (valueOf(latest) < valueOf(best) + clearGain) reach *= shrinking;
      if (valueOf(latest) > valueOf(best)) best = latest;
    }
    // The last weights rest on the most evidence; to pick the highest of near equals would fit the noise.
    const asTranslated = { ...this.setup, k: 1, search: { ...this.setup.search, beam: this.options.beam } };
    let chosen = await this.decode(point, asTranslated);
    if (valueOf(chosen) < valueOf(best) - noise || valueOf(chosen) <= valueOf(first)) {
      const rival = await this.decode(best.point, asTranslated);
      if (valueOf(rival) >= valueOf(chosen)) chosen = rival;
    }
    const { counts } = chosen;
    return {
      weights: this.weightsAt(chosen.point),
      bleu: bleuOf(counts),
      startBleu: bleuOf(first.counts),
      lengthRatio: lengthRatioOf(counts),
    };
  }
}

export function tuneByMert(grammar: Grammar, work: Workforce, options: TuningOptions): Promise<Tuned> {
  return new Mert(grammar, work, options).run();
}
