import { getOrCreate } from '../../../base/collections';
import { IntList } from '../../../base/growable';
import type { TargetItem } from '../../grammar/rule';
import type { RuleTable } from '../../grammar/rule-table';
import {
  Joiner,
  kindOfState,
  leftOfState,
  leftState,
  Opaque,
  Transparent,
  type LeftState,
  type Phrase,
} from '../../lm/joiner';
import type { Bundle, Step } from '../forest';
import type { ModelFeatures } from '../model-features';
import { RuleBundle, type RuleScoring } from '../rule-bundle';
import type { Estimator } from '../scorer';
import { TargetEncoder } from './target-encoder';

/** The fields of a part: one run of words, or one variable. */
const enum Part {
  /** A run's `LeftState`, a variable's `~position`, or `noPart`. */
  Head,
  /** The model's state after a run. */
  Right,
  Size,
}

const noPart = -0x7fffffff;
const mostPartsKept = 1 << 16;

/**
 * Steps' targets, compiled for the language model. Each run of words is scored once and kept as a `Phrase`, so that
 * the search only rescores the boundaries. A compiled target is a row of parts, and a part is known by its offset.
 */
export class CompiledTargets implements Estimator {
  readonly joiner: Joiner;
  /** What one unit of the model's log10 adds to a score. */
  readonly weight: number;
  readonly sentenceEnd: Phrase;
  /** All compiled targets, with `noPart` before and after each. */
  private readonly parts = new IntList();
  private readonly encoder: TargetEncoder;
  /** The first part of each rule's target; 0 until it is compiled. */
  private readonly ofRules = new Map<RuleTable, Int32Array>();
  private readonly ofSteps = new Map<Step, number>();

  constructor(
    private readonly features: ModelFeatures,
    scoring: RuleScoring,
  ) {
    const joiner = (this.joiner = new Joiner(features.model));
    this.weight = features.weight;
    this.encoder = new TargetEncoder(features.model, scoring);
    joiner.begin(Transparent);
    joiner.addWord(features.model.end);
    this.sentenceEnd = { left: joiner.left, right: joiner.right, kind: joiner.kind };
    this.addPart(noPart, 0);
  }

  ofRule(table: RuleTable, rule: number): number {
    return this.estimate(this.encoder.ofRule(table, rule));
  }

  ofTarget(target: readonly TargetItem[]): number {
    return this.estimate(this.encoder.ofTarget(target));
  }

  /** The score of the target's runs of words, each on its own. Joining them to their neighbours corrects it. */
  private estimate({ values, length }: IntList): number {
    const { joiner, features } = this;
    let unknown = 0;
    joiner.begin(Opaque);
    for (let at = 0; at < length; at++) {
      if (values[at] < 0) joiner.right = 0;
      else joiner.addWord(values[at]);
      if (values[at] === features.model.data.unknown) unknown++;
    }
    return this.weight * joiner.score + features.unknownWeight * unknown;
  }

  /** Call between searches. Rules' targets are kept for the next search, unless they have grown too many. */
  tidy(): void {
    this.ofSteps.clear();
    if (this.parts.length <= mostPartsKept * Part.Size) return;
    this.parts.length = Part.Size;
    for (const starts of this.ofRules.values()) starts.fill(0);
  }

  /** The first part of a step's target, which is compiled on first use. */
  firstPart(bundle: Bundle, rank: number): number {
    if (!(bundle instanceof RuleBundle))
      return getOrCreate(this.ofSteps, bundle.stepAt(rank), this.compileStep);
    const starts = getOrCreate(this.ofRules, bundle.table, perRule);
    const rule = bundle.ruleAt(rank);
    return (starts[rule] ||= this.compile(this.encoder.ofRule(bundle.table, rule)));
  }

  nextPart(part: number): number {
    return part + Part.Size;
  }

  previousPart(part: number): number {
    return part - Part.Size;
  }

  /** True just before a target's first part, and just after its last. */
  isOutside(part: number): boolean {
    return this.parts.values[part + Part.Head] === noPart;
  }

  isWords(part: number): boolean {
    return this.parts.values[part + Part.Head] >= 0;
  }

  /** For a variable: its position among the edge's tails. */
  variableAt(part: number): number {
    return ~this.parts.values[part + Part.Head];
  }

  leftStateAt(part: number): LeftState {
    return this.parts.values[part + Part.Head];
  }

  rightStateAt(part: number): number {
    return this.parts.values[part + Part.Right];
  }

  /** Adds a whole target to the joiner, with `fillers[firstFiller + position]` for each variable. */
  join(firstPart: number, fillers: readonly Phrase[], firstFiller: number): void {
    const { joiner } = this;
    const parts = this.parts.values;
    for (let part = firstPart; parts[part + Part.Head] !== noPart; part += Part.Size) {
      const head = parts[part + Part.Head];
      const filler = head < 0 ? fillers[firstFiller + ~head] : undefined;
      if (filler === undefined) joiner.add(leftOfState(head), parts[part + Part.Right], kindOfState(head));
      else joiner.add(filler.left, filler.right, filler.kind);
    }
  }

  private readonly compileStep = ({ target }: Step) => this.compile(this.encoder.ofTarget(target));

  private compile({ values, length }: IntList): number {
    const { joiner } = this;
    const start = this.parts.length;
    for (let at = 0; at < length;) {
      if (values[at] < 0) {
        this.addPart(values[at++], 0);
        continue;
      }
      joiner.begin(Transparent);
      while (at < length && values[at] >= 0) joiner.addWord(values[at++]);
      this.addPart(leftState(joiner.left, joiner.kind), joiner.right);
    }
    this.addPart(noPart, 0);
    return start;
  }

  private addPart(head: number, right: number): void {
    this.parts.push(head);
    this.parts.push(right);
  }
}

const perRule = ({ size }: RuleTable) => new Int32Array(size);
