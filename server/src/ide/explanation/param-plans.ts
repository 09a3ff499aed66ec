import type { DerivationStep, Translation } from '../../engine/decode/translation';
import type { Outscored } from '../../engine/explain/explanation';
import type { RuleRef } from '../../engine/grammar/rule-table';
import type { Project } from '../../frontend/project/project';
import { ruleOfStep } from '../rule-refs';
import { bracesOf, BracesPlan, declaredParams, valueIn, type PlannedParam } from './braces-plan';
import { controllersOf, kindOfController, planPath } from './controllers';

// Guesses at the braces with which a word elsewhere in the input, and not a count, would choose between two
// translations. The guesses are tried in `ParamAdviser`.

export interface ParamPlan {
  plan: BracesPlan;
  /** The output whose form is to be decided. */
  controlled: string;
  /** The input words that would decide it. Empty if rules above would. */
  controllers: string[];
}

/** A step of the expected derivation, and the step that the best one has in its place. */
interface Dispute {
  step: number;
  wanted: DerivationStep;
  chosen: DerivationStep;
}

const mostValues = 8;
const mostPlans = 4;

export const haveSameRule = ({ rule: a }: DerivationStep, { rule: b }: DerivationStep) =>
  a !== undefined && a.table === b?.table && a.rule === b.rule;

const twinIn = ({ derivation }: Translation, { label, start, end }: DerivationStep) =>
  derivation.find((step) => step.label === label && step.start === start && step.end === end);

const inputOf = ({ inputWords }: Translation, { start, end }: DerivationStep) =>
  inputWords.slice(start, end).join(' ');

function disputesIn({ best, expected, onlyInExpected }: Outscored): Dispute[] {
  return onlyInExpected.flatMap((step) => {
    const wanted = expected.derivation[step];
    const chosen = twinIn(best, wanted);
    return wanted.rule && chosen?.rule ? { step, wanted, chosen } : [];
  });
}

function unusedName(preferred: string, isTaken: (name: string) => boolean): string {
  let name = preferred;
  for (let letter = 10; isTaken(name); letter++) name = `${preferred}_${letter.toString(36)}`;
  return name;
}

/**
 * A param that tells two of these rules apart, and each rule's value. It is the one that does so for some of them
 * already, or else a new one. A new value is named after its rule's word.
 */
function paramFor(project: Project, refs: RuleRef[], [first, second]: number[]) {
  const declared = declaredParams(project);
  const rules = refs.map(({ table, rule }) => table.read(rule));
  const statedOf = (param: PlannedParam) => rules.map((rule) => valueIn(bracesOf(rule, 0), param));
  const tellsApart = (stated: (string | undefined)[]) =>
    stated[first] !== stated[second] && new Set(stated.filter(Boolean)).size > 1;
  const param: PlannedParam = declared.find((one) => tellsApart(statedOf(one))) ?? {
    name: unusedName('class', (name) => declared.some((one) => one.name === name)),
    values: [],
  };
  const stated = statedOf(param);
  const unused = param.values.filter((value) => !stated.includes(value));
  const values = rules.map((rule, at) => {
    if (at !== first && at !== second && bracesOf(rule, 0).length > 0) return stated[at];
    // One rule without a value, and one value without a rule, belong together.
    const known = stated[at] ?? (unused.length === 1 ? unused.pop() : undefined);
    if (known !== undefined) return known;
    const word = rule.target.find((item) => typeof item === 'string' && /^[\p{L}\p{M}]+$/u.test(item));
    const value = unusedName(String(word ?? 'other'), (name) =>
      [param, ...declared].some(({ values }) => values.includes(name)),
    );
    param.values.push(value);
    return value;
  });
  return { param, values };
}

/** For two rules of one source side, of which this input needs one and `rival` the other. */
export function plansForRival(project: Project, outscored: Outscored, rival: Translation): ParamPlan[] {
  const dispute = disputesIn(outscored).find(({ chosen }) =>
    rival.derivation.some((step) => haveSameRule(step, chosen)),
  );
  if (!dispute) return [];
  const refs = project.grammar.probabilities().rivals(ruleOfStep(project, dispute.wanted)!, 'source');
  const placeOf = (step: DerivationStep) => {
    const ref = ruleOfStep(project, step);
    return refs.findIndex(({ table, rule }) => table === ref?.table && rule === ref.rule);
  };
  if (refs.length > mostValues || placeOf(dispute.chosen) < 0 || haveSameRule(dispute.wanted, dispute.chosen))
    return [];
  const { param, values } = paramFor(project, refs, [dispute.wanted, dispute.chosen].map(placeOf));

  const planWith = (kind: string): ParamPlan | [] => {
    const plan = new BracesPlan(project, param);
    const controllers = new Set<string>();
    values.forEach((value, at) => value && plan.giveValue(refs[at], 0, value));
    for (const translation of [rival, outscored.expected]) {
      const { derivation } = translation;
      for (const [at, step] of derivation.entries()) {
        const value = values[placeOf(step)];
        if (value === undefined) continue;
        const controller = controllersOf(derivation, at).find(
          (one) => kindOfController(derivation, one) === kind,
        );
        if (!controller) continue;
        const deciding = derivation[controller.step];
        plan.giveValue(ruleOfStep(project, deciding)!, controller.label, value);
        planPath(plan, project, derivation, controller);
        if (controller.label === 0) controllers.add(inputOf(translation, deciding));
      }
    }
    const controlled = inputOf(outscored.expected, dispute.wanted);
    return plan.isPossible ? { plan, controlled, controllers: [...controllers] } : [];
  };
  const { derivation } = outscored.expected;
  const kinds = controllersOf(derivation, dispute.step).map((one) => kindOfController(derivation, one));
  return [...new Set(kinds)].flatMap(planWith).slice(0, mostPlans);
}

const mostRulesLookedAt = 200;

function isUsuallyStated(project: Project, label: string, param: PlannedParam): boolean {
  return project.grammar
    .probabilities()
    .rulesWithRoot(label)
    .slice(0, mostRulesLookedAt)
    .some(({ table, rule }) => valueIn(table.agreement(rule)?.root ?? [], param) !== undefined);
}

/** For two forms that differ in a declared param, which a word does not state or a rule does not pass on. */
export function plansForOpenParam(project: Project, outscored: Outscored): ParamPlan[] {
  const { best, expected } = outscored;
  const { derivation } = expected;
  const plans: ParamPlan[] = [];
  for (const { step, wanted, chosen } of disputesIn(outscored)) {
    for (const param of declaredParams(project)) {
      const valuesAt = (one: DerivationStep | undefined) => one?.values?.[param.name] ?? param.values;
      const [value, ...others] = valuesAt(wanted);
      if (others.length > 0 || valuesAt(chosen).includes(value)) continue;
      for (const controller of controllersOf(derivation, step)) {
        const deciding = derivation[controller.step];
        const twin = twinIn(best, deciding);
        if (controller.label > 0 || twin?.text !== deciding.text) continue;
        const hasValue = valuesAt(twin).join() === value;
        if (!hasValue && !isUsuallyStated(project, deciding.label, param)) continue;
        const plan = new BracesPlan(project, param);
        planPath(plan, project, derivation, controller);
        // Two words that several rules keep apart are hardly meant to agree.
        if (plan.changes().length > 1) continue;
        if (!hasValue) plan.giveValue(ruleOfStep(project, deciding)!, 0, value);
        if (plan.isPossible && plan.changes().length > 0)
          plans.push({
            plan,
            controlled: inputOf(expected, wanted),
            controllers: [inputOf(expected, deciding)],
          });
      }
    }
  }
  return plans.slice(0, mostPlans);
}
