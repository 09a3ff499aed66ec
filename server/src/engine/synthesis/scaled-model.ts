import { getOrCreate, groupBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { limits } from '../../base/limits';
import type { SynthesisData } from '../grammar/synthesis-data';
import type { Input } from '../input/input';
import { Transparent, type Joiner } from '../lm/joiner';
import { Hypothesis, oneRoot, severalRoots, type Goal, type Leaf } from './hypothesis';
import { hasSiblings, type Option } from './option';
import { Source } from './source';
import { Templates } from './templates';

export interface Weighing {
  data: SynthesisData;
  /** The factor on the sum of `data.weights`. */
  learnedWeight: number;
  /** The language model, and what one unit of its log10 adds. */
  joiner?: Joiner;
  modelWeight: number;
}

const mostTags = 31;

// Chosen on development data, in units of the total.
/** A source phrase keeps this many options, and none more than `width` below its best. */
const keptOptions = { count: 4, width: 4 };
/** The most that a join is expected to gain from the features not yet scored. Most joins are pruned early by these. */
export const maxExpectedGain = { beforeArc: 4, beforeContext: 2, beforeBorder: 1 };

/** The scaled linear model of Zhang 2014, section 2.2.2, for one sentence. */
export class ScaledModel {
  readonly templates: Templates;
  /** A hypothesis for each option that is worth searching. */
  readonly leaves: Hypothesis[];
  /** The number of source words. */
  readonly length: number;
  /** A hypothesis for every option, even those pruned from `leaves`, which constrained decoding may need. */
  readonly all: Hypothesis[];
  private readonly arcScores: Float32Array;
  private readonly borderScores: Float32Array;

  constructor(
    input: Input,
    options: readonly Option[],
    private readonly weighing: Weighing,
  ) {
    this.length = input.words.length;
    ScaledModel.checkLength(input);
    const source = new Source(input);
    const { symbols } = source;
    const tagsByBit: number[] = [];
    const bits = new Map<number, number>();
    const bitOf = (tag: number) =>
      getOrCreate(bits, tag, () => (bits.size < mostTags ? 1 << (tagsByBit.push(tag) - 1) : 0));
    this.templates = new Templates(source, tagsByBit, weighing.data.syntax);
    this.arcScores = new Float32Array(2 * options.length ** 2).fill(NaN);
    this.borderScores = new Float32Array(options.length ** 2).fill(NaN);
    this.all = options.map((option, number) =>
      this.scoreLeaf({
        number,
        option,
        tokens: option.words.map((word, at) => {
          const tag = symbols.of(option.tags[at]);
          return { word: symbols.of(word), tag, tagBit: bitOf(tag) };
        }),
        sourceHead: source.headOf(option.start, option.end),
        sourcePhrase: symbols.of(input.words.slice(option.start, option.end).join(' ')),
        targetPhrase: symbols.of(option.words.join(' ')),
        shape: hasSiblings(option) ? severalRoots : oneRoot,
      }),
    );
    const bySpan = groupBy(
      this.all,
      ({ headLeaf: { option } }) => option.start * (this.length + 1) + option.end,
    );
    this.leaves = [...bySpan.values()].flatMap((rivals) =>
      rivals
        .sort((a, b) => b.total - a.total)
        .filter(({ total }, rank) => rank < keptOptions.count && total > rivals[0].total - keptOptions.width),
    );
  }

  static checkLength({ words }: Input): void {
    if (words.length > limits.synthesisWords)
      throw new UserError(
        `The sentence has ${words.length} words; the limit for synthesis is ${limits.synthesisWords}.`,
      );
  }

  private scoreListedFeatures(): number {
    return this.weighing.learnedWeight * this.templates.weigh(this.weighing.data.weights);
  }

  private scoreLeaf(leaf: Leaf): Hypothesis {
    const { joiner, modelWeight } = this.weighing;
    joiner?.begin(Transparent);
    for (const word of leaf.option.words) joiner?.addWord(joiner.model.numberOf(word));
    this.templates.leaf(leaf);
    return this.scored(
      Hypothesis.of(leaf),
      leaf.option.score + this.scoreListedFeatures() + modelWeight * (joiner?.score ?? 0),
    );
  }

  /** Sets a new hypothesis's scores, and its language model state from the joiner. */
  private scored(hypothesis: Hypothesis, total: number): Hypothesis {
    const { joiner } = this.weighing;
    hypothesis.total = total;
    hypothesis.score = total / hypothesis.leaves;
    if (!joiner) return hypothesis;
    hypothesis.left = joiner.left;
    hypothesis.right = joiner.right;
    hypothesis.kind = joiner.kind;
    hypothesis.log10 = joiner.score;
    return hypothesis;
  }

  /** What two hypotheses add by standing side by side. It leaves their state in the joiner. */
  private border(left: Hypothesis, right: Hypothesis): number {
    const { joiner, modelWeight } = this.weighing;
    this.templates.border(left, right);
    joiner?.begin(Transparent);
    joiner?.addPhrase(left);
    joiner?.addPhrase(right);
    return this.scoreListedFeatures() + modelWeight * (joiner?.score ?? 0);
  }

  /** What an arc adds for its two options alone. */
  private arc({ headLeaf: left }: Hypothesis, { headLeaf: right }: Hypothesis, headIsLeft: boolean): number {
    const at = 2 * (left.number * this.all.length + right.number) + Number(headIsLeft);
    if (Number.isNaN(this.arcScores[at])) {
      this.templates.arc(headIsLeft ? left : right, headIsLeft ? right : left, headIsLeft);
      this.arcScores[at] = this.scoreListedFeatures();
    }
    return this.arcScores[at];
  }

  private completion(below: Hypothesis): number {
    if (Number.isNaN(below.completion)) {
      this.templates.completed(below);
      below.completion = this.scoreListedFeatures();
    }
    return below.completion;
  }

  /** An estimate of the total of a join without its arc, from the two options that would meet. */
  estimateSideBySide(left: Hypothesis, right: Hypothesis): number {
    const before = left.lastLeaf.number;
    const after = right.firstLeaf.number;
    const at = before * this.all.length + after;
    if (Number.isNaN(this.borderScores[at]))
      this.borderScores[at] = this.border(this.all[before], this.all[after]);
    return left.total + right.total + this.borderScores[at];
  }

  /** Undefined if its total would not be above `least`. */
  join(
    left: Hypothesis,
    right: Hypothesis,
    headIsLeft: boolean,
    least: number,
    estimate: number,
  ): Hypothesis | undefined {
    const arc = this.arc(left, right, headIsLeft) + this.completion(headIsLeft ? right : left);
    if (estimate + arc + maxExpectedGain.beforeContext <= least) return undefined;
    this.templates.context(left, right, headIsLeft);
    const linked = arc + this.scoreListedFeatures();
    if (estimate + linked + maxExpectedGain.beforeBorder <= least) return undefined;
    const total = left.total + right.total + linked + this.border(left, right);
    return total > least ? this.scored(Hypothesis.joining(left, right, headIsLeft), total) : undefined;
  }

  finish(hypothesis: Hypothesis): Goal {
    const { joiner, modelWeight } = this.weighing;
    joiner?.beginSentence();
    joiner?.addPhrase(hypothesis);
    joiner?.addWord(joiner.model.end);
    const log10 = joiner?.score ?? 0;
    this.templates.sentence(hypothesis);
    const total = hypothesis.total + this.scoreListedFeatures() + modelWeight * log10;
    return { hypothesis, total, score: total / hypothesis.leaves, log10 };
  }
}
