import { getOrCreate } from '../../../base/collections';
import { IntList } from '../../../base/growable';
import type { TargetItem } from '../../grammar/rule';
import type { RuleTable } from '../../grammar/rule-table';
import { Joiner, Opaque, Transparent, type Phrase } from '../../lm/joiner';
import type { Bundle, Step } from '../forest';
import type { ModelFeatures } from '../model-features';
import { RuleBundle, type RuleScoring } from '../rule-bundle';
import type { Estimator } from '../scorer';
import { Spelling } from './spelling';

/**
 * A template is a step's target for the language model: a scored phrase for each run of words, and the variables
 * between. It is a run of parts in `Templates.parts`, with `noPart` before and after.
 */
export const enum Part {
  /** `4 * left + kind` for a phrase, `~position` for a variable. */
  Head,
  Right,
  Size,
}

export const noPart = -0x7fffffff;
const mostPartsKept = 1 << 16;

/** What the language model makes of steps' own words. */
export class Templates implements Estimator {
  readonly joiner: Joiner;
  readonly weight: number;
  readonly sentenceEnd: Phrase;
  readonly parts = new IntList();
  private readonly spelling: Spelling;
  /** Where each template starts in `parts`; 0 for a rule that has none yet. */
  private readonly ofRules = new Map<RuleTable, Int32Array>();
  private readonly ofSteps = new Map<Step, number>();

  constructor(
    private readonly features: ModelFeatures,
    scoring: RuleScoring,
  ) {
    const joiner = (this.joiner = new Joiner(features.model));
    this.weight = features.weight;
    this.spelling = new Spelling(features.model, scoring);
    joiner.begin(Transparent);
    joiner.addWord(features.model.end);
    this.sentenceEnd = { left: joiner.left, right: joiner.right, kind: joiner.kind };
    this.addPart(noPart, 0);
  }

  ofRule(table: RuleTable, rule: number): number {
    return this.estimate(this.spelling.ofRule(table, rule));
  }

  ofTarget(target: readonly TargetItem[]): number {
    return this.estimate(this.spelling.ofTarget(target));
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

  /** Between searches: those of rules serve again, as long as they are not too many. */
  tidy(): void {
    this.ofSteps.clear();
    if (this.parts.length <= mostPartsKept * Part.Size) return;
    this.parts.length = Part.Size;
    for (const starts of this.ofRules.values()) starts.fill(0);
  }

  /** Where the step's template starts. */
  of(bundle: Bundle, rank: number): number {
    if (!(bundle instanceof RuleBundle))
      return getOrCreate(this.ofSteps, bundle.stepAt(rank), this.compileStep);
    const starts = getOrCreate(this.ofRules, bundle.table, perRule);
    const rule = bundle.ruleAt(rank);
    return (starts[rule] ||= this.compile(this.spelling.ofRule(bundle.table, rule)));
  }

  private readonly compileStep = ({ target }: Step) => this.compile(this.spelling.ofTarget(target));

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
      this.addPart(4 * joiner.left + joiner.kind, joiner.right);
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
