import { sum } from '../../base/collections';
import type { Note, Writer } from '../formats/format';
import { respell } from '../formats/writing';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Rule } from '../../engine/grammar/rule';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { sideCountNames } from '../xrs/print';
import { forEachDetails } from '../../engine/grammar/rule-details';
import type { Project } from '../project/project';
import { plainGrammar } from './plain-grammar';
import { rulesClosingCycles } from './unary-cycles';

/** Whether the grammar is ranked by its probabilities, which other formats keep only as a feature. */
export function ranksByProbability({ tables }: Grammar): boolean {
  let withFeatures = 0;
  for (const { data } of tables)
    forEachDetails(data, ({ featureNames }) => (withFeatures += Math.sign(featureNames.length)));
  const states = tables.some(({ data }) => data.kind !== 'glue' && data.probs.length > 0);
  return states || 2 * withFeatures < sum(tables, ({ size }) => size);
}

/** A project's rules as the lines of another system's table. */
export function* tableLines(
  project: Project,
  writer: Writer,
  withLogprob: boolean,
  note: Note,
): Iterable<string> {
  const { files } = project;
  const grammar = plainGrammar(project.grammar, writer, note);
  if (grammar.settings.start !== undefined) note('dropped: the start label');
  if (files.some(({ weights }) => weights.length > 0))
    note("dropped: the weights; they belong in the decoder's configuration");
  if (grammar.settings.synthesis) note('dropped: the synthesis model');
  if (grammar.settings.binarize) note('dropped: the binarisation of input trees');
  if (grammar.settings.treebank) note('dropped: the removal of traces and function tags from input trees');
  if (project.takesText) note('dropped: the text statement; --text takes its place');
  if (project.namesModel) note('dropped: the name of the language model');
  for (const file of files) file.tests.forEach(() => note('dropped: tests'));

  if (writer.header !== undefined) yield writer.header;
  const fitted = writer.forTables?.(grammar.tables.map(({ data }) => data)) ?? writer;
  const lines = ruleLines(grammar, fitted, withLogprob, note);
  yield* writer.arrange?.(lines) ?? lines;
}

/** A pair of labels from tree tables as one label. */
const joined = (category: string) => category.replace('\n', '=');

function* ruleLines(grammar: Grammar, writer: Writer, withLogprob: boolean, note: Note): Iterable<string> {
  const allRoots = grammar.tables.flatMap((table) => table.roots());
  const shapes = new Set(allRoots.map(({ isTree }): Rule['shape'] => (isTree ? 'tree' : 'string')));
  const roots = new Set(allRoots.map(({ category }) => joined(category)));
  const closesCycle = writer.refusesUnaryCycles?.(shapes) ? rulesClosingCycles(grammar) : () => false;
  const probabilityAs = writer.holdsProbability ? 'prob' : withLogprob ? 'logprob' : undefined;
  for (const ref of writer.groupsSources ? groupedBySource(grammar) : inOrder(grammar)) {
    if (closesCycle(ref)) {
      note('left out: unary rules that close a cycle, such as NP to NP, which the decoder cannot use');
      continue;
    }
    const rule = portable(grammar, ref, probabilityAs, note);
    if (!rule) continue;
    if (
      !writer.holdsCounts &&
      (rule.count !== 1 || rule.sourceCount !== undefined || rule.targetCount !== undefined)
    )
      note('dropped: counts');
    const line = writer.line(rule, note, shapes, roots);
    if (line !== undefined) yield line;
  }
}

function* inOrder({ tables }: Grammar): Iterable<RuleRef> {
  for (const table of tables) for (let rule = 0; rule < table.size; rule++) yield { table, rule };
}

/** Each source side where it first stands, with all its rules. */
function* groupedBySource(grammar: Grammar): Iterable<RuleRef> {
  const written = new Map(grammar.tables.map((table) => [table, new Uint8Array(table.size)]));
  for (const { table: home, rule: first } of inOrder(grammar)) {
    if (written.get(home)![first]) continue;
    const read = home.read(first);
    for (const table of grammar.tables) {
      for (const rule of table.withSourceOf(read).toSorted()) {
        written.get(table)![rule] = 1;
        yield { table, rule };
      }
    }
  }
}

/** The rule without what only `.xrs` can say. */
function portable(
  grammar: Grammar,
  { table, rule: number }: RuleRef,
  probabilityAs: 'prob' | 'logprob' | undefined,
  note: Note,
): Rule | undefined {
  const { kind } = table.data;
  let rule = table.read(number);
  const features = new Map<string, number>();
  for (const [name, value] of rule.features)
    features.set(name, features.has(name) ? features.get(name)! + value : value);
  if (kind === 'maps') {
    note(
      'changed: mappings are rules over joined labels, such as S=SQ, with the product of their four probabilities',
    );
    rule = {
      ...respell(rule, (word) => word, joined),
      sourceCount: undefined,
      targetCount: undefined,
    };
  } else if (kind === 'glue') {
    note('changed: glue is an ordinary rule, with the feature glue=1');
    features.set('glue', 1 + (features.get('glue') ?? 0));
  } else if (rule.name !== undefined) {
    note("dropped: rules' names");
  }
  for (const side of ['sourceCount', 'targetCount'] as const) {
    const count = features.get(sideCountNames[side]);
    if (count !== undefined && count > 0 && features.delete(sideCountNames[side])) rule[side] = count;
  }
  if (probabilityAs) {
    rule.prob = grammar.probabilities().probability(table, number);
    if (rule.prob === 0) return void note('left out: rules that their group leaves no probability');
    if (probabilityAs === 'logprob') {
      features.set('logprob', Math.log(rule.prob) + (features.get('logprob') ?? 0));
      note('added: the feature logprob, ln P(rule | root); give it weight 1');
    }
  } else if (rule.prob !== undefined && kind !== 'glue') {
    note('dropped: stated probabilities');
  }
  return { ...rule, features: [...features] };
}
