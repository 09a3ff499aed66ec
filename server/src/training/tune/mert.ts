import { sum } from '../../base/collections';
import { seededRandom } from '../../base/random';
import { methodOf } from '../../engine/decode/search';
import { bleuOf, bleuWidth, defaultBleuOrder } from '../evaluate/bleu';
import type { Grammar } from '../../engine/grammar/grammar';
import { ownFeatures } from '../../engine/grammar/system';
import { weightOf, type Weights } from '../../engine/grammar/weights';
import type { ListSetup } from './candidates';
import type { Region } from './climb';
import { featuresToMove } from './features';
import { objectiveOf } from './line-search';
import { countsAt, countsOfFirst, PoolBuilder, featureDeviations, type Pool } from './pool';
import { lengthRatioOf, roundWeight, type Tuned, type TuningOptions, type TuningWorkers } from './tuner';

// Chosen on development data. Amounts of BLEU are in points.
export const mertDefaults = { iterations: 5, restarts: 7, k: 100, beam: 40 };
/** The trust region: how far a weight may move in one iteration, relative to the norm of all the weights. */
const initialRadius = 0.5;
const maxRadius = 1_000;
/** The radius is multiplied by this after an iteration that gains less than `clearGain`. */
const radiusDecay = 0.6;
const clearGain = 1;
/** Tuning may stop once a decoding adds less than this fraction of new candidates. */
const leastGrowth = 0.01;
/** Differences in BLEU below this are treated as noise. */
const bleuNoise = 0.3;
/** If the mean of the climbs is this much worse than the best climb, it lies between optima, and the best is used. */
const maxLossFromAveraging = 2;

/** The scorer leaves out costly features whose weight is 0, but tuning needs their values. */
const almostZero = 1e-300;

/** The result of decoding the development set with the weights `point`. */
interface DevDecoding {
  point: number[];
  counts: number[];

  newCandidates: number;
  lists: number;
}

/** Minimum error rate training (Och 2003), with the mean of several climbs in place of the best. */
class Mert {
  private readonly setup: ListSetup;
  private readonly builder: PoolBuilder;
  private readonly random: () => number;
  private readonly start: number[];
  private readonly modelColumn: number;
  /** True if all the weights that matter are tuned. Only their ratios then count, and `rescaled` fixes the scale. */
  private readonly isScaleFree: boolean;
  private decodings = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly work: TuningWorkers,
    private readonly options: TuningOptions,
  ) {
    const { model, system, weights } = grammar.settings;
    const { search, beam, order = defaultBleuOrder, characters = false, seed = 1 } = options;
    const method = methodOf(options, model !== undefined);
    const usesModel = model !== undefined && method !== 'exact';
    const names = featuresToMove(grammar, usesModel, options);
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
    this.start = names.map((name) => weightOf(name, weights, system));
    if (this.start[this.modelColumn] <= 0) this.start[this.modelColumn] = 1;
    this.isScaleFree =
      this.modelColumn >= 0 &&
      (options.arcFeatures ?? []).every((name) => names.includes(name)) &&
      [...weights].every(([name, weight]) => weight === 0 || name === 'unknown' || names.includes(name));
  }

  private weightsAt(point: number[]): Weights {
    const moved = this.setup.names.map((name, at) => [name, point[at]] as const);
    return new Map([...this.grammar.settings.weights, ...moved]);
  }

  private async decode(point: number[], setup = this.setup): Promise<DevDecoding> {
    const lists = await this.work.decode(this.weightsAt(point.map((weight) => weight || almostZero)), setup);
    const newCandidates = this.builder.add(lists);
    const counts = countsOfFirst(lists, bleuWidth(setup.order));
    this.options.onIteration?.({
      iteration: ++this.decodings,
      bleu: bleuOf(counts),
      lengthRatio: lengthRatioOf(counts),
      candidates: this.builder.size,
    });
    return { point, counts, newCandidates, lists: lists.length };
  }

  /**
   * The trust region around a point: k-best lists predict BLEU only near the weights that produced them. The language
   * model's weight stays positive, which the beam search needs.
   */
  private regionAround(point: number[], pool: Pool, radius: number): Region {
    const deviations = featureDeviations(pool);
    const size = Math.hypot(...point.map((weight, at) => weight * deviations[at])) || 1;
    const typical = sum(deviations, (deviation) => deviation) / deviations.filter(Boolean).length;
    // A feature that seldom differs has too little evidence for a long step.
    const maxSteps = deviations.map(
      (deviation) => deviation && (radius * size) / Math.max(deviation, typical / 3),
    );
    const lower = point.map((weight, at) => weight - maxSteps[at]);
    const { modelColumn } = this;
    if (modelColumn >= 0)
      lower[modelColumn] = Math.max(lower[modelColumn], point[modelColumn] / (1 + 2 * radius));
    return { lower, upper: point.map((weight, at) => weight + maxSteps[at]) };
  }

  /** Restores the starting L1 norm, so that the fixed weight of `unknown` keeps its size relative to the others. */
  private rescaled(point: number[]): number[] {
    const factor = this.isScaleFree ? sum(this.start, Math.abs) / sum(point, Math.abs) : 1;
    return point.map((weight, at) =>
      this.start[at] === weight && factor === 1 ? weight : roundWeight(weight * factor),
    );
  }

  /** The next weights, and their gain in BLEU on the merged k-best lists. */
  private async optimise(start: number[], radius: number): Promise<{ point: number[]; gain: number }> {
    const pool = this.builder.build();
    const region = this.regionAround(start, pool, radius);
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
    const point = valueAt(mean) < valueAt(best) - maxLossFromAveraging ? best : mean;
    return { point: this.rescaled(point), gain: valueAt(point) - valueAt(start) };
  }

  async run(): Promise<Tuned> {
    const { iterations = mertDefaults.iterations } = this.options;
    const valueOf = ({ counts }: DevDecoding) => objectiveOf(counts);
    const first = await this.decode(this.start);
    // The beam's threshold scales with the language model's weight. If that starts far too small, the lists have
    // hardly any alternatives, so decode once more with `keepsBeam` off.
    if (this.setup.search.beam !== undefined && first.newCandidates < 2 * first.lists)
      await this.decode(this.start, { ...this.setup, search: { ...this.setup.search, keepsBeam: false } });
    let [best, latest, point, radius] = [first, first, this.start, initialRadius];
    for (let iteration = 1; ; iteration++) {
      const isExhausted = latest.newCandidates < leastGrowth * this.builder.size;
      let step = await this.optimise(point, radius);
      // Once the decoder finds nothing new, as soon happens with a small grammar, only a longer step can help.
      for (
        let wider = 8 * radius;
        latest.newCandidates === 0 && step.gain <= 0 && wider < maxRadius;
        wider *= 8
      ) {
        const longer = await this.optimise(point, wider);
        if (longer.gain > 0) step = longer;
      }
      point = step.point;
      if (iteration === iterations || (isExhausted && step.gain < bleuNoise)) break;
      latest = await this.decode(point);
      if (valueOf(latest) < valueOf(best) + clearGain) radius *= radiusDecay;
      if (valueOf(latest) > valueOf(best)) best = latest;
    }
    // Prefer the last weights, which rest on the most candidates: picking the highest of near equals would fit noise.
    // Measure them with the beam that `xrs translate` will use.
    const finalSetup = { ...this.setup, k: 1, search: { ...this.setup.search, beam: this.options.beam } };
    let chosen = await this.decode(point, finalSetup);
    if (valueOf(chosen) < valueOf(best) - bleuNoise || valueOf(chosen) <= valueOf(first)) {
      const earlierBest = await this.decode(best.point, finalSetup);
      if (valueOf(earlierBest) >= valueOf(chosen)) chosen = earlierBest;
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

export function tuneByMert(grammar: Grammar, work: TuningWorkers, options: TuningOptions): Promise<Tuned> {
  return new Mert(grammar, work, options).run();
}
