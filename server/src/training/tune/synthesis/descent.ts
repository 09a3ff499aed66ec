import { addTo } from '../../../base/collections';
import { IntList } from '../../../base/growable';
import { featureBits } from '../../../engine/grammar/synthesis-data';
import type { Goal, Hypothesis } from '../../../engine/synthesis/hypothesis';
import type { Templates } from '../../../engine/synthesis/templates';
import { denseFeatures, type Parameters } from './parameters';
import type { CountedOption } from './phrase-table';

// Chosen on development data.
const rates = { sparse: 0.03, dense: 0.05 };
const minGradient = 1e-4;

/** The gradient of a loss with respect to the total score of each hypothesis, and of each complete output. */
export interface Slopes {
  hypotheses: Map<Hypothesis, number>;
  goals: Map<Goal, number>;
}

/** Moves the parameters down a loss by AdaGrad (Duchi, Hazan and Singer 2011). */
export class Descent {
  private readonly gradient = new Float32Array(1 << featureBits);
  private readonly squares = new Float32Array(1 << featureBits);
  private readonly touched = new IntList();
  private readonly denseGradient = denseFeatures.map(() => 0);
  private readonly denseSquares = denseFeatures.map(() => 0);

  constructor(private readonly parameters: Parameters) {}

  step(templates: Templates, { hypotheses, goals }: Slopes): void {
    const steps = new Map<Hypothesis, number>();
    const spread = (whole: Hypothesis, slope: number) =>
      whole.nodes().forEach((node) => addTo(steps, node, slope));
    for (const [goal, slope] of goals) {
      if (Math.abs(slope) < minGradient) continue;
      spread(goal.hypothesis, slope);
      templates.sentence(goal.hypothesis);
      this.addListed(templates, goal.log10, slope);
    }
    for (const [hypothesis, slope] of hypotheses)
      if (Math.abs(slope) >= minGradient) spread(hypothesis, slope);
    for (const [node, slope] of steps) {
      templates.step(node);
      this.addListed(templates, node.log10, slope);
      const values = node.parts ? [] : (node.headLeaf.option as CountedOption).values;
      values.forEach((value, at) => (this.denseGradient[at] += slope * value));
    }
    this.apply();
  }

  /** Adds `slope` to the gradient of each feature that `templates` has listed, and clears that list. */
  private addListed(templates: Templates, log10: number, slope: number): void {
    const { gradient } = this;
    for (let at = 0; at < templates.length; at++) {
      const slot = templates.slots[at];
      if (gradient[slot] === 0) this.touched.push(slot);
      gradient[slot] += slope;
    }
    templates.length = 0;
    this.denseGradient[denseFeatures.length - 1] += slope * log10 * Math.LN10;
  }

  private apply(): void {
    const { gradient, squares, denseGradient, denseSquares } = this;
    const { data, dense } = this.parameters;
    for (const slot of this.touched.view()) {
      squares[slot] += gradient[slot] ** 2;
      data.weights[slot] -= (rates.sparse * gradient[slot]) / Math.sqrt(squares[slot] + 1);
      gradient[slot] = 0;
    }
    this.touched.length = 0;
    denseGradient.forEach((slope, at) => {
      denseSquares[at] += slope ** 2;
      dense[at] -= (rates.dense * slope) / Math.sqrt(denseSquares[at] + 1);
    });
    denseGradient.fill(0);
  }
}
