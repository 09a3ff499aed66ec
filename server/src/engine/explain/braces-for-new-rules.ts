import type { CheckCancelled } from '../../base/errors';
import { Decoder } from '../decode/decoder';
import type { DerivationStep } from '../decode/translation';
import { Grammar } from '../grammar/grammar';
import type { Params } from '../grammar/morphology/params';
import { variablesOf, type Agreement, type Braces, type Rule } from '../grammar/rule';
import { TableBuilder } from '../grammar/table-builder';
import type { Input } from '../input/input';
import type { MissingRule } from './explanation';

// A new rule without braces would agree with anything. So it gets braces like those of the rules with its root, as
// far as the expected translation can still be derived with them.

type NewRule = MissingRule['rule'];

export interface Goal {
  grammar: Grammar;
  input: Input;
  expected: string[] | undefined;
  checkCancelled: CheckCancelled;
}

const mostModels = 500;
const mostTried = 12;
const noBraces: Agreement = { root: [], variables: [], sourceForms: [], targetForms: [] };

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

/** The one value that the step has for each of the params that `isWanted`. */
function valuesAt(
  { values = {} }: DerivationStep,
  params: Params,
  isWanted: (name: string) => boolean,
): string[] {
  return params.list.flatMap((param) =>
    values[param.name]?.length === 1 && isWanted(param.name)
      ? params.spell(param, values[param.name][0])
      : [],
  );
}

function commonEnding(first: string, second: string): number {
  let length = 0;
  while (length < first.length && first.at(-1 - length) === second.at(-1 - length)) length++;
  return length;
}

/** A rule for one word takes the paradigms of the model whose stems end most like its own. */
function likeWordRules(grammar: Grammar, rule: NewRule, step: DerivationStep, models: Rule[]): NewRule[] {
  const { params, paradigms } = grammar.morphology!;
  const isWordForWord = ({ source, target }: NewRule) => source.length === 1 && target.length === 1;
  if (!isWordForWord(rule)) return [];
  const stemsOf = (word: string, paradigm: string | undefined) =>
    paradigm === undefined ? [word] : (paradigms.get(paradigm)?.stemsOf(word).filter(Boolean) ?? []);
  const found = models.filter(isWordForWord).flatMap((model) => {
    const { root, sourceForms, targetForms } = model.agreement!;
    if (!sourceForms[0] && !targetForms[0]) return [];
    const stated = new Set(params.readBraces(root).map((item) => 'param' in item && item.param?.name));
    const agreement = { ...model.agreement!, root: valuesAt(step, params, (name) => stated.has(name)) };
    return stemsOf(rule.source[0].text, sourceForms[0]?.paradigm).flatMap((text) =>
      stemsOf(String(rule.target[0]), targetForms[0]?.paradigm).map((stem) => ({
        rule: { ...rule, source: [{ kind: 'word', text }], target: [stem], agreement } satisfies NewRule,
        likeness: 2 * commonEnding(stem, String(model.target[0])) + commonEnding(text, model.source[0].text),
      })),
    );
  });
  return found.sort((a, b) => b.likeness - a.likeness).map(({ rule }) => rule);
}

function candidatesFor(grammar: Grammar, rule: NewRule, step: DerivationStep | undefined): NewRule[] {
  const models = modelsFor(grammar, rule.root);
  if (variablesOf(rule.source).length > 0) return distinct(likePhraseRules(rule, models));
  if (!step) return [];
  const root = valuesAt(step, grammar.morphology!.params, () => true);
  const withValues = root.length > 0 ? [{ ...rule, agreement: { ...noBraces, root } }] : [];
  return [...distinct(likeWordRules(grammar, rule, step, models)), ...withValues];
}

function distinct(rules: NewRule[]): NewRule[] {
  return [...new Map(rules.map((rule) => [JSON.stringify(rule), rule])).values()].slice(0, mostTried);
}

/** The rules, which are to be added together, with braces where some are found that work. */
export function withBraces(goal: Goal, missing: MissingRule[]): MissingRule[] {
  const steps =
    missing.length > 0 && !goal.grammar.settings.isReversed ? stepsWith(goal, missing) : undefined;
  if (!steps) return missing;
  const braced = [...missing];
  missing.forEach(({ rule, inferred }, at) => {
    const works = (rule: NewRule) => stepsWith(goal, braced.with(at, { rule, inferred }));
    braced[at] = { rule: candidatesFor(goal.grammar, rule, steps[at]).find(works) ?? rule, inferred };
  });
  return braced;
}
