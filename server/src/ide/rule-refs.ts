import { fileName, shorten } from '../base/wording';
import type { DerivationStep, RuleId } from '../engine/decode/translation';
import type { RuleRef } from '../engine/grammar/rule-table';
import type { Project } from '../frontend/project/project';
import { link, type LinkTo } from './markdown';

// How hovers, previews, explanations and the derivation view find a rule and name it.

export function ruleWithId({ grammar }: Project, { table, rule }: RuleId): RuleRef {
  return { table: grammar.tables[table], rule };
}

export function ruleOfStep(project: Project, { rule }: DerivationStep): RuleRef | undefined {
  return rule && ruleWithId(project, rule);
}

/** The values of a step as braces would list them, with `/` between alternatives: `f pl 1/3`. */
export function valuesOfStep({ grammar }: Project, { values }: DerivationStep): string | undefined {
  const params = grammar.morphology?.params;
  if (!values || !params) return undefined;
  return Object.entries(values)
    .map(([name, possible]) => {
      const isShared = possible.some((value) => params.withValue(value).length > 1);
      return (isShared ? `${name}:` : '') + possible.join('/');
    })
    .join(' ');
}

/** Given its root, or for an option of synthesis, given its source. */
export function probabilityShown({ grammar }: Project, ref: RuleRef): number {
  const probabilities = grammar.probabilities();
  return grammar.settings.synthesis
    ? probabilities.conditional(ref, 'source')
    : probabilities.probability(ref.table, ref.rule);
}

export function ruleTitle({ table, rule }: RuleRef, fromPath: string): string {
  const { path, lines } = table.data;
  return table.name(rule) ?? lineTitle(path, lines[rule], fromPath);
}

export function lineTitle(path: string, line: number, fromPath: string): string {
  return path === fromPath ? `line ${line + 1}` : `${fileName(path)}:${line + 1}`;
}

export function ruleLink(ref: RuleRef, fromPath: string, linkTo: LinkTo): string {
  const { path, lines } = ref.table.data;
  return link(shorten(ruleTitle(ref, fromPath)), linkTo(path, lines[ref.rule]));
}
