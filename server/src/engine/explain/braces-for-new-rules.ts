import type { CheckCancelled } from '../../base/errors';
import { Decoder } from '../decode/decoder';
import type { DerivationStep } from '../decode/translation';
import { Grammar } from '../grammar/grammar';
import { variablesOf, type Braces, type Rule } from '../grammar/rule';
import { TableBuilder } from '../grammar/table-builder';
import type { Input } from '../input/input';
import type { MissingRule } from './explanation';
import { labelForWords, likeWordRules, noBraces, type NewRule } from './word-rules';

// A new rule without braces would agree with anything. So it gets braces like those of the rules with its root, as
// far as the expected translation can still be derived with them.

export interface Goal {
  grammar: Grammar;
  input: Input;
  expected: string[] | undefined;
  checkCancelled: CheckCancelled;
}

const mostModels = 500;
const mostTried = 12;

const isVariable = (item: string) => item.startsWith('$');

/** The rules with this root that have braces. */
function modelsFor({ tables }: Grammar, root: string): Rule[] {
  return tables.flatMap((table) =>
    [...table.withRoot(root).sort()]
      .filter((rule) => table.agreement(rule) && !table.openClass(rule))
      .slice(0, mostModels)
      .map((rule) => table.read(rule)),
  );
}

/** Each new rule's step in a derivation of the expected words, or in any complete one if some target is not known. */
function stepsWith(goal: Goal, missing: MissingRule[]): (DerivationStep | undefined)[] | undefined {
  const { grammar, input, expected, checkCancelled } = goal;
  const builder = new TableBuilder('');
  for (const { rule } of missing) builder.add({ ...rule, count: 1, features: [], alignment: [] }, 0);
  const tables = [...grammar.tables.map(({ data }) => data), builder.finish()];
  const space = new Decoder(new Grammar(tables, grammar.settings)).searchSpaceOf(input, checkCancelled);
  if (!space.forest?.complete) return undefined;
  if (!expected || !missing.every(({ inferred }) => inferred)) return [];
  const derivation = space.force(expected).translation?.derivation;
  const stepOf = (at: number) =>
    derivation!.find(({ rule }) => rule?.table === grammar.tables.length && rule.rule === at);
  return derivation && [...missing.keys()].map(stepOf);
}

/** Each variable is tied as one with its label is in a model. The model that shares the most labels comes first. */
function likePhraseRules(rule: NewRule, models: Rule[]): NewRule[] {
  const labelsOf = ({ source }: NewRule) => variablesOf(source).map(({ text }) => text);
  const labels = labelsOf(rule);
  const shared = (model: Rule) => labelsOf(model).filter((label) => labels.includes(label)).length;
  const ranked = models.filter((model) => shared(model) > 0).sort((a, b) => shared(b) - shared(a));
  return ranked.map((model) => {
    const variables = labels.map((label) => {
      const user = [model, ...ranked].find((one) => labelsOf(one).includes(label));
      return user?.agreement!.variables[labelsOf(user).indexOf(label)] ?? [];
    });
    const items = [model.agreement!.root, ...variables].flat();
    const withoutLone = (braces: Braces) =>
      braces.filter((item) => !isVariable(item) || items.indexOf(item) !== items.lastIndexOf(item));
    const agreement = {
      ...noBraces,
      root: withoutLone(model.agreement!.root),
      variables: variables.map(withoutLone),
    };
    return { ...rule, agreement };
  });
}

function candidatesFor(grammar: Grammar, rule: NewRule, step: DerivationStep | undefined): NewRule[] {
  const models = modelsFor(grammar, rule.root);
  if (variablesOf(rule.source).length > 0) return distinct(likePhraseRules(rule, models));
  return step ? likeWordRules(grammar, rule, step, models) : [];
}

function distinct(rules: NewRule[]): NewRule[] {
  return [...new Map(rules.map((rule) => [JSON.stringify(rule), rule])).values()].slice(0, mostTried);
}

function withLabelForWords(grammar: Grammar, { rule, inferred }: MissingRule): MissingRule {
  const isOneWord = rule.source.length === 1 && rule.source[0].kind === 'word';
  return { rule: isOneWord ? { ...rule, root: labelForWords(grammar, rule.root) } : rule, inferred };
}

/** The rules, which are to be added together, with braces where some are found that work. */
export function withBraces(goal: Goal, plain: MissingRule[]): MissingRule[] {
  if (plain.length === 0 || goal.grammar.settings.isReversed) return plain;
  // A tree gives each word's label.
  const relabelled = goal.input.tree ? [] : [plain.map((one) => withLabelForWords(goal.grammar, one))];
  for (const missing of [...relabelled, plain]) {
    const steps = stepsWith(goal, missing);
    if (steps) return withBracesFor(goal, missing, steps);
  }
  return plain;
}

function withBracesFor(
  goal: Goal,
  missing: MissingRule[],
  steps: (DerivationStep | undefined)[],
): MissingRule[] {
  const braced = [...missing];
  missing.forEach(({ rule, inferred }, at) => {
    const works = (rule: NewRule) => stepsWith(goal, braced.with(at, { rule, inferred }));
    braced[at] = { rule: candidatesFor(goal.grammar, rule, steps[at]).find(works) ?? rule, inferred };
  });
  return braced;
}
