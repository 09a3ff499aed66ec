import { getOrCreate, sum } from '../../base/collections';
import { UserError } from '../../base/errors';
import { splitWords } from '../../base/text';
import { cite, fileName } from '../../base/wording';
import { Grammar } from '../../engine/grammar/grammar';
import type { Link, Rule, Side, SourceItem, TargetItem } from '../../engine/grammar/rule';
import type { RuleRef, RuleTable } from '../../engine/grammar/rule-table';
import { TableBuilder } from '../../engine/grammar/table-builder';
import { startState, type Note, type Writer } from '../formats/format';
import { instancesOf, type Instance, type Nonterminal } from './instances';

/**
 * The grammar without params, forms and `copy`, as the writer's format needs it. Values become states if the format
 * has them, and otherwise parts of labels. Every rule states the probability of the rule that it was made from.
 */
export function plainGrammar(grammar: Grammar, writer: Writer, note: Note): Grammar {
  if (!grammar.morphology) return grammar;
  const { tables, settings } = grammar;
  const instances = instancesOf(grammar, writableRules(grammar, note));
  const shapes = new Set(instances.map(({ written: { ref } }) => ref.table.shape(ref.rule)));
  const keepsTrees = writer.keepsTrees?.(shapes) ?? false;
  if (keepsTrees && !writer.holdsStates) requirePlainLabels(instances);
  const nameOf = namer(grammar, writer.holdsStates === true);

  // Rules that differ only in their braces can give the same plain rule. The best derivation takes the better.
  const best = new Map<string, { ref: RuleRef; rule: Rule; score: number }>();
  for (const instance of instances) {
    const { ref } = instance.written;
    const rule = (writer.holdsStates ? withStates : withSplitLabels)(inflected(instance), instance, nameOf);
    if (!canMatch(rule, keepsTrees)) continue;
    rule.prob = grammar.probabilities().probability(ref.table, ref.rule);
    rule.count = grammar.probabilities().claim(ref.table, ref.rule).count;
    const score = sum(
      [['logprob', Math.log(rule.prob)] as const, ...rule.features],
      ([name, value]) => (settings.weights.get(name) ?? 0) * value,
    );
    const source = rule.source.map(({ kind, text }) => kind[0] + text);
    const key = JSON.stringify([rule.shape, rule.root, source, rule.target, rule.agreement]);
    if (!best.has(key) || score > best.get(key)!.score) best.set(key, { ref, rule, score });
  }

  const builders = new Map<RuleTable, TableBuilder>(
    tables.map((table) => [table, new TableBuilder(table.data.path, table.data.kind)]),
  );
  for (const { ref, rule } of [...best.values()].sort((a, b) => a.ref.rule - b.ref.rule)) {
    builders.get(ref.table)!.add(rule, ref.table.data.lines[ref.rule]);
    if (ref.table.agreement(ref.rule)) note('added: plain rules, in place of those with params or forms');
  }
  if (instances.some(({ root }) => !root.isTop)) {
    note(
      writer.holdsStates
        ? 'changed: values are states'
        : 'changed: values are parts of labels, such as NP_sg',
    );
    if (!writer.holdsStates && settings.startBraces?.length)
      note('dropped: the values of start; only the labels without values may stand at the top');
  }
  return new Grammar(
    Array.from(builders.values(), (builder) => builder.finish()),
    { ...settings, declarations: undefined, formTables: undefined, startBraces: undefined },
  );
}

function* writableRules({ tables }: Grammar, note: Note): Iterable<RuleRef> {
  for (const table of tables) {
    for (let rule = 0; rule < table.size; rule++) {
      if (table.openClass(rule)) note('left out: copy statements; the format has no open classes');
      else yield { table, rule };
    }
  }
}

function requirePlainLabels(instances: readonly Instance[]): void {
  for (const { written, variables } of instances) {
    const split = variables.find(({ isTop }) => !isTop);
    if (!split) continue;
    const { path, lines } = written.ref.table.data;
    throw new UserError(
      `${fileName(path)}:${lines[written.ref.rule] + 1}: This rule depends on the values of ${cite(split.label)}. The format has no params or states, and input trees have plain labels, so it would translate differently. Convert to tiburon for trees, or to moses or joshua for sentences.`,
    );
  }
}

type NameOf = (nonterminal: Nonterminal) => string;

/** Names a nonterminal's state, or else its label, after its values. */
function namer(grammar: Grammar, asState: boolean): NameOf {
  const { params } = grammar.morphology!;
  const taken = new Set(asState ? [startState] : grammar.tables.flatMap(({ data }) => data.symbols));
  const names = new Map<string, string>();
  return ({ label, values, isTop }) => {
    if (isTop) return asState ? startState : label;
    const prefix = asState ? '' : `${label}_`;
    return getOrCreate(names, `${values} ${prefix}`, () => {
      const spelled = Object.values(params.describe(values)).flat().join('_') || 'any';
      const base = prefix + spelled.replace(/[^\p{L}\p{M}\p{N}_]/gu, '_');
      let name = base;
      for (let number = 2; taken.has(name); number++) name = `${base}_${number}`;
      taken.add(name);
      return name;
    });
  };
}

function withStates(rule: Rule, { root, variables }: Instance, nameOf: NameOf): Rule {
  const states = { root: [nameOf(root)], variables: variables.map((variable) => [nameOf(variable)]) };
  return { ...rule, agreement: { ...states, sourceForms: [], targetForms: [] } };
}

function withSplitLabels(rule: Rule, { root, variables }: Instance, nameOf: NameOf): Rule {
  let next = 0;
  const source = rule.source.map((item) =>
    item.kind === 'variable' ? { ...item, text: nameOf(variables[next++]) } : item,
  );
  return { ...rule, root: nameOf(root), source };
}

/** The rule with its forms in place of its stems. A form may have several words, or none. */
function inflected({ written: { ref, resolved }, forms }: Instance): Rule {
  const rule = ref.table.read(ref.rule);
  /** For each word as written, the places of the words that it becomes. */
  const places: Record<Side, number[][]> = { source: [], target: [] };
  const counts = { source: 0, target: 0 };
  const wordsAt = (side: Side, position: number, word: string) => {
    const at = resolved.words.findIndex((one) => one.side === side && one.position === position);
    const words = at < 0 ? [word] : splitWords(forms[at].text);
    places[side].push(words.map(() => counts[side]++));
    return words;
  };
  const source = rule.source.flatMap((item, at): SourceItem[] =>
    item.kind === 'word' ? wordsAt('source', at, item.text).map((text) => ({ kind: 'word', text })) : [item],
  );
  const target = rule.target.flatMap((item, at): TargetItem[] =>
    typeof item === 'number' ? [item] : wordsAt('target', at, item),
  );
  const alignment = rule.alignment.flatMap(([from, to]) =>
    places.source[from].flatMap((one) => places.target[to].map((other): Link => [one, other])),
  );
  return { ...rule, source, target, alignment, agreement: undefined };
}

/** Empty forms may leave a rule, or a node of its tree, with nothing under it. */
function canMatch({ source }: Rule, inTrees: boolean): boolean {
  if (inTrees && source.some(({ kind }, at) => kind === 'open' && source[at + 1].kind === 'close'))
    return false;
  return source.some(({ kind }) => kind === 'word' || kind === 'variable');
}
