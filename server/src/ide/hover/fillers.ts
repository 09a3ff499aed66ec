import { formatCount, plural, shorten } from '../../base/wording';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import type { Values } from '../../engine/grammar/morphology/params';
import type { Binding, ResolvedRule } from '../../engine/grammar/morphology/resolved-rule';
import type { Braces } from '../../engine/grammar/rule';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { LabelValues } from '../../frontend/lint/label-values';
import type { Project } from '../../frontend/project/project';
import { ruleKindsOf } from '../../frontend/project/rule-kinds';
import { plain } from '../markdown';

// How many rules can fill a variable, or stand at the start.

/** `misfits` of the label's rules cannot have the values that are asked for. */
function describe(project: Project, label: string, misfits = 0): string {
  const rules = project.grammar.probabilities().groups.get(label)?.rules ?? 0;
  const rows = project.treeTables.parents().source.get(label) ?? 0;
  const counts = [rules > 0 && plural(rules, 'rule'), rows > 0 && plural(rows, 'source row')].filter(Boolean);
  const all = `${counts.join(' and ') || 'No rule'} for ${shorten(label)}`;
  const fitting = rules + rows - misfits;
  return plain(
    misfits === 0
      ? `${all}.`
      : `${all}, of which ${fitting > 0 ? formatCount(fitting) : 'none'} can agree here.`,
  );
}

export function rulesForStart(project: Project, label: string, braces: Braces): string {
  const { morphology } = project.grammar;
  const wanted = morphology?.valuesOf(braces);
  if (!morphology || wanted === undefined) return describe(project, label);
  return describe(project, label, new Fillers(project, morphology).countMisfits(label, [wanted]));
}

/** `variable` counts the rule's source variables from 0. A rule with an error has no `ref`. */
export function rulesForVariable(
  project: Project,
  label: string,
  ref: RuleRef | undefined,
  variable: number,
): string {
  const { morphology } = project.grammar;
  const rule = ref && morphology?.resolve(ref);
  if (!morphology || !rule?.variables[variable]) return describe(project, label);
  const fillers = new Fillers(project, morphology);
  const own = morphology.bindings(rule);
  const filled = fillers.fill(ref!, rule, own, variable);
  // If another variable cannot be filled, that is no fault of this one's rules.
  const wanted = (filled.length > 0 ? filled : own).map((binding) =>
    morphology.allowed(binding, rule.variables[variable]),
  );
  return describe(project, label, fillers.countMisfits(label, wanted));
}

class Fillers {
  private readonly labels: LabelValues;

  constructor(
    private readonly project: Project,
    private readonly morphology: Morphology,
  ) {
    this.labels = new LabelValues(project, morphology);
  }

  /** What is left of a rule's bindings once its variables are filled, but for the one to `skip`. */
  fill({ table, rule }: RuleRef, { variables }: ResolvedRule, bindings: Binding[], skip?: number): Binding[] {
    return this.labels.fillAll(bindings, variables, table.variables(rule), skip);
  }

  /** The rules of a label that can give none of the `wanted` values. */
  countMisfits(label: string, wanted: readonly Values[]): number {
    const { project, morphology } = this;
    const { copies } = project.grammar.probabilities();
    const fits = ([root]: Binding) => wanted.some((values) => morphology.isPossible(values & root));
    let misfits = 0;
    for (const table of project.grammar.tables.filter(({ hasAgreement }) => hasAgreement)) {
      for (const { rules, resolved, bindings } of ruleKindsOf(table, morphology, project)) {
        const [rule] = rules;
        if (table.root(rule) !== label || !table.agreement(rule)) continue;
        if (resolved && this.fill({ table, rule }, resolved, bindings).some(fits)) continue;
        misfits += rules.filter((one) => copies.isFirst(table, one)).length;
      }
    }
    return misfits;
  }
}
