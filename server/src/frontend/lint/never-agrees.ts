import type { Range } from '../../base/range';
import { cite, listOf } from '../../base/wording';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import { isItem, type Values } from '../../engine/grammar/morphology/params';
import type { ResolvedRule } from '../../engine/grammar/morphology/resolved-rule';
import { printBraces } from '../../engine/grammar/print-source';
import type { Braces } from '../../engine/grammar/rule';
import type { RuleTable } from '../../engine/grammar/rule-table';
import { underlinedItem } from '../project/brace-fixes';
import { agreementMarksOf } from '../project/braces';
import { ruleKindsOf, type RuleKind } from '../project/rule-kinds';
import { removeItem } from '../xrs/checks/braces';
import type { FixContext, QuickFix } from '../xrs/quick-fix';
import type { Check, LintContext } from './check';
import { LabelValues } from './label-values';

export const neverAgrees: Check = { run: findDisagreements, fixes: { 'never-agrees': dropDemand } };

function findDisagreements(context: LintContext): void {
  const { project, wants } = context;
  const { morphology, tables } = project.grammar;
  if (!morphology || morphology.params.list.length === 0 || project.lacksRules) return;
  const check = new AgreementCheck(context, morphology);
  for (const table of tables) {
    if (!table.hasAgreement || !wants(table.data.path) || project.isFromTransducer(table)) continue;
    for (const kind of ruleKindsOf(table, morphology, project)) {
      if (!kind.resolved || !table.agreement(kind.rules[0])) continue;
      if (kind.bindings.length === 0) check.words(table, kind.rules, kind.resolved);
      else check.variables(table, kind, kind.resolved);
    }
  }
  check.start();
}

class AgreementCheck {
  private readonly labels: LabelValues;

  constructor(
    private readonly context: LintContext,
    private readonly morphology: Morphology,
  ) {
    this.labels = new LabelValues(context.project, morphology);
  }

  private report(path: string, range: Range, message: string): void {
    this.context.report({ path, range, code: 'never-agrees', message });
  }

  /** For rules whose words cannot all be inflected. */
  words(table: RuleTable, rules: number[], resolved: ResolvedRule): void {
    const { morphology } = this;
    const { words } = resolved;
    const canInflect = (some: typeof words) => morphology.bindings(resolved, { words: some }).length > 0;
    const alone = words.find((word) => !canInflect([word]));
    // That is an `unknown-lemma`.
    if (alone?.paradigm.table) return;
    const { side, position, paradigm } = alone ?? words.find((_, at) => !canInflect(words.slice(0, at + 1)))!;
    const problem = alone ? 'has the values asked for here' : "agrees with the rule's other words";
    const message = `No form of the paradigm ${cite(paradigm.name)} ${problem}, so this rule never applies.`;
    for (const rule of rules) {
      const marks = agreementMarksOf(this.context.project, { table, rule })[`${side}Forms`][position]!;
      this.report(table.data.path, { start: marks.word.start, end: marks.paradigm.end }, message);
    }
  }

  variables(table: RuleTable, { rules, bindings }: RuleKind, resolved: ResolvedRule): void {
    for (const [at, label] of table.variables(rules[0]).entries()) {
      // A label without any derivation has its cause elsewhere.
      if (this.labels.union(label) === undefined) continue;
      const constraint = resolved.variables[at];
      const wanted = bindings.map((binding) => this.morphology.allowed(binding, constraint));
      const fitting = bindings.filter((_, one) => this.labels.allows(label, wanted[one]));
      bindings = this.labels.fill(fitting, constraint, label);
      if (bindings.length > 0) continue;
      const braces = table.agreement(rules[0])!.variables[at];
      const { first, last, problem } = this.describe(
        label,
        braces,
        wanted.reduce((a, b) => a | b),
      );
      for (const rule of rules) {
        const ranges = agreementMarksOf(this.context.project, { table, rule }).variables[at];
        const range = { start: ranges[first].start, end: ranges[last].end };
        this.report(table.data.path, range, `${problem}, so this variable can never be filled.`);
      }
      return;
    }
  }

  start(): void {
    const { path, start, startBraces = [] } = this.context.project.startFile ?? {};
    const braces = startBraces.map(({ text }) => text);
    const wanted = this.morphology.valuesOf(braces);
    if (!path || !start || wanted === undefined || this.labels.union(start.text) === undefined) return;
    if (this.labels.allows(start.text, wanted)) return;
    const { first, last, problem } = this.describe(start.text, braces, wanted);
    const range = { start: startBraces[first].range.start, end: startBraces[last].range.end };
    this.report(path, range, `${problem}, so no sentence gets a complete translation.`);
  }

  /** Blames the one item that the label never meets, or else all the items together. */
  private describe(label: string, braces: Braces, wanted: Values) {
    const { params } = this.morphology;
    const given = this.labels.union(label)!;
    const items = params.readBraces(braces).filter(isItem);
    const spell = (param: (typeof items)[number]['param'], values: Values) =>
      params.valuesOf(param, values).map((value) => params.spell(param, value));
    const culprit = items.findIndex(({ param }) => (wanted & given & param.mask) === 0n);
    if (culprit >= 0) {
      const [asked, only] = [wanted, given].map((values) =>
        listOf(spell(items[culprit].param, values).map(cite), 'or'),
      );
      const problem = `The rules for ${cite(label)} give only ${only}, never ${asked}`;
      return { first: culprit, last: culprit, problem };
    }
    const asked = items.flatMap(({ param }) =>
      (wanted & param.mask) === param.mask ? [] : spell(param, wanted).join('/'),
    );
    const problem = `No rule for ${cite(label)} gives ${printBraces(asked)} together`;
    return { first: 0, last: items.length - 1, problem };
  }
}

function dropDemand(context: FixContext): QuickFix[] {
  const found = underlinedItem(context);
  return found ? [removeItem(context, found.braces, found.item)] : [];
}
