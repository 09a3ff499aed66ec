import { getOrCreate } from '../../base/collections';
import type { Range } from '../../base/range';
import { variablesOf, type Rule } from '../../engine/grammar/rule';
import { RuleTable, type RuleRef } from '../../engine/grammar/rule-table';
import { TableBuilder } from '../../engine/grammar/table-builder';
import type { GrammarFile } from '../../frontend/formats/grammar-file';
import type { Project } from '../../frontend/project/project';
import { printItem, printSides } from '../../frontend/xrs/print';
import type { Change } from './changes';

/** A param as it is to be. It may be new, or have more values than are declared. */
export interface PlannedParam {
  name: string;
  values: string[];
}

/** A label of a rule that can take braces: 0 is the root, and n is the variable xn. */
export type LabelNumber = number;

interface RulePlan {
  ref: RuleRef;
  rule: Rule;
  /** The item that each label gains. */
  added: Map<LabelNumber, string>;
}

export function declaredParams({ files }: Project): PlannedParam[] {
  return files.flatMap(({ params }) =>
    params.map(({ name, values }) => ({ name: name.text, values: values.map(({ text }) => text) })),
  );
}

export function bracesOf({ agreement }: Rule, label: LabelNumber): readonly string[] {
  return (label === 0 ? agreement?.root : agreement?.variables[label - 1]) ?? [];
}

/** The value of the param that these braces state. */
export function valueIn(braces: readonly string[], { name, values }: PlannedParam): string | undefined {
  return values.find((value) => braces.includes(value) || braces.includes(`${name}:${value}`));
}

function variableIn(braces: readonly string[], { name }: PlannedParam): string | undefined {
  return braces.find((item) => item.startsWith(`$${name}`) && /^\d*$/.test(item.slice(name.length + 1)));
}

function withAdditions({ rule, added }: RulePlan): Rule {
  const [root, ...variables] = Array.from({ length: variablesOf(rule.source).length + 1 }, (_, label) => [
    ...bracesOf(rule, label),
    ...(added.has(label) ? [added.get(label)!] : []),
  ]);
  return { ...rule, agreement: { sourceForms: [], targetForms: [], ...rule.agreement, root, variables } };
}

/** Values and variables of one param, to be added to the braces of some rules. */
export class BracesPlan {
  /** False once it needs two items on one label, or a rule that cannot be edited. */
  isPossible = true;
  private readonly rules = new Map<string, RulePlan>();

  constructor(
    private readonly project: Project,
    readonly param: PlannedParam,
  ) {}

  /** Does nothing if the label's braces name the param already. */
  giveValue(ref: RuleRef, label: LabelNumber, value: string): void {
    const isShared = declaredParams(this.project).some(
      ({ name, values }) => name !== this.param.name && values.includes(value),
    );
    this.add(ref, label, isShared ? `${this.param.name}:${value}` : value);
  }

  /** Makes two labels of a rule agree. */
  tie(ref: RuleRef, labels: [LabelNumber, LabelNumber]): void {
    const { rule } = this.planFor(ref);
    const [first, second] = labels.map((label) => variableIn(bracesOf(rule, label), this.param));
    for (const label of labels) this.add(ref, label, first ?? second ?? `$${this.param.name}`);
  }

  private planFor(ref: RuleRef): RulePlan {
    return getOrCreate(this.rules, `${ref.table.data.path}\n${ref.rule}`, () => ({
      ref,
      rule: ref.table.read(ref.rule),
      added: new Map(),
    }));
  }

  private add(ref: RuleRef, label: LabelNumber, item: string): void {
    const { rule, added } = this.planFor(ref);
    const written = bracesOf(rule, label);
    if (valueIn(written, this.param) ?? variableIn(written, this.param)) return;
    const { kind, path } = ref.table.data;
    const isEditable = kind === 'rules' && this.project.file(path)?.format === 'xrs' && !rule.openClass;
    if (!isEditable || (added.get(label) ?? item) !== item) this.isPossible = false;
    added.set(label, item);
  }

  /** In the order of their lines. */
  private changedRules(): RulePlan[] {
    const lineOf = ({ ref }: RulePlan) => ref.table.data.lines[ref.rule];
    return [...this.rules.values()]
      .filter(({ added }) => added.size > 0)
      .sort((a, b) => lineOf(a) - lineOf(b));
  }

  changes(): Change[] {
    const braces = this.changedRules().map((plan): Change => {
      const { path, lines } = plan.ref.table.data;
      const text = printSides(withAdditions(plan));
      return { kind: 'add-braces', path, line: lines[plan.ref.rule], items: [...plan.added], text };
    });
    return [...this.declarationChanges(), ...braces];
  }

  private declarationChanges(): Change[] {
    const { name, values } = this.param;
    const text = `param ${name}: ${values.map(printItem).join(' ')}`;
    for (const { path, params } of this.project.files) {
      const declared = params.find((param) => param.name.text === name);
      if (!declared) continue;
      const added = values.slice(declared.values.length);
      const { end } = declared.values.at(-1)!.range;
      return added.length === 0 ? [] : [{ kind: 'add-values', path, position: end, values: added, text }];
    }
    return [{ kind: 'add-setting', text }];
  }

  /** The project's files as they would be after the changes. */
  files(): GrammarFile[] {
    const { name, values } = this.param;
    const nowhere: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
    const marked = (text: string) => ({ text, range: nowhere });
    const declaration = { name: marked(name), values: values.map(marked) };
    const { files } = this.project.collected;
    const home =
      files.find(({ params }) => params.some((param) => param.name.text === name)) ?? files.at(-1)!;
    return files.map((file) => {
      const others = file.params.filter((param) => param.name.text !== name);
      const params = file === home ? [...others, declaration] : others;
      return { ...file, params, table: this.changedTable(file) };
    });
  }

  private changedTable({ path, table: data }: GrammarFile): GrammarFile['table'] {
    const plans = this.changedRules().filter(({ ref }) => ref.table.data.path === path);
    if (plans.length === 0) return data;
    const [table, builder] = [RuleTable.of(data), new TableBuilder(path)];
    for (let rule = 0; rule < table.size; rule++) {
      const plan = plans.find(({ ref }) => ref.rule === rule);
      builder.add(plan ? withAdditions(plan) : table.read(rule), data.lines[rule]);
    }
    return builder.finish();
  }
}
