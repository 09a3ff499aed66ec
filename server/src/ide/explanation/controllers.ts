import type { DerivationStep } from '../../engine/decode/translation';
import type { Project } from '../../frontend/project/project';
import { ruleOfStep } from '../rule-refs';
import type { BracesPlan, LabelNumber } from './braces-plan';

/**
 * A step of a derivation that could decide the form of another, as a noun decides its article's: either a word
 * elsewhere, or a rule above, as a preposition's rule decides its object's case.
 */
export interface Controller {
  step: number;
  /** The label of its rule that would state the value: the root of a word's rule, or a variable of a rule above. */
  label: LabelNumber;
  /** The steps in between, each with the two labels that would pass the value on. */
  path: { step: number; labels: [LabelNumber, LabelNumber] }[];
}

const longestPath = 5;

/** The nearest first. Of words equally near, nouns come first, and then the later word. */
export function controllersOf(derivation: readonly DerivationStep[], controlled: number): Controller[] {
  const found: Controller[] = [];
  const descend = (step: number, path: Controller['path']) => {
    const { children, rule } = derivation[step];
    if (!rule || path.length > longestPath) return;
    if (children.length === 0) found.push({ step, label: 0, path });
    children.forEach((child, at) => descend(child, [...path, { step, labels: [0, at + 1] }]));
  };
  for (let [below, path] = [controlled, [] as Controller['path']]; path.length < longestPath;) {
    const step = derivation.findIndex(({ children }) => children.includes(below));
    if (!derivation[step]?.rule) break;
    const label = derivation[step].children.indexOf(below) + 1;
    found.push({ step, label, path });
    derivation[step].children.forEach((child, at) => {
      if (child !== below) descend(child, [...path, { step, labels: [label, at + 1] }]);
    });
    [below, path] = [step, [...path, { step, labels: [0, label] }]];
  }
  const rank = ({ step, label }: Controller) => (label > 0 ? 2 : /^n/i.test(derivation[step].label) ? 0 : 1);
  return found.sort((a, b) => a.path.length - b.path.length || rank(a) - rank(b) || b.step - a.step);
}

/** Controllers of one kind play the same part in their derivations. */
export function kindOfController(
  derivation: readonly DerivationStep[],
  { step, label, path }: Controller,
): string {
  return label === 0 ? `word ${derivation[step].label}` : `above ${path.length}`;
}

/** Plans the braces that carry a value from the controller to the step that it controls. */
export function planPath(
  plan: BracesPlan,
  project: Project,
  derivation: readonly DerivationStep[],
  { path }: Controller,
): void {
  for (const { step, labels } of path) plan.tie(ruleOfStep(project, derivation[step])!, labels);
}
