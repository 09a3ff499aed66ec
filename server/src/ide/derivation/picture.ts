import { getOrCreate } from '../../base/collections';
import { UserError } from '../../base/errors';
import { formatCount } from '../../base/wording';
import { matchedWords } from '../../engine/decode/source-forms';
import type { Translation } from '../../engine/decode/translation';
import { targetLabel } from '../../engine/grammar/category';
import type { Link, Rule } from '../../engine/grammar/rule';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { weightOf } from '../../engine/grammar/weights';
import { unpackInput, type Input } from '../../engine/input/input';
import { printSides } from '../../frontend/xrs/print';
import type { Project } from '../../frontend/project/project';
import { probabilityShown, ruleOfStep, ruleTitle, valuesOfStep } from '../rule-refs';
import type { Derived } from './jobs';
import type { Candidate, Picture, PictureRule } from './model';
import { matchedTree, optionsOver, recoveredTree } from './source-tree';

export const mostCandidates = 10;
const mostDrawn = { words: 250, nodes: 1_500, 'output words': 1_500 };

export function requireDrawable(what: keyof typeof mostDrawn, count: number): void {
  if (count <= mostDrawn[what]) return;
  throw new UserError(
    `This has ${formatCount(count)} ${what}; the view draws up to ${formatCount(mostDrawn[what])}. Select a part of it.`,
  );
}

/** `derived` should hold one translation more than is shown, which tells whether the list is cut off. */
export function pictureOf(project: Project, derived: Derived, uriOf: (path: string) => string): Picture {
  const input = unpackInput(derived.matched);
  requireDrawable('words', input.words.length);
  const numbers = new Map<string, number>();
  const used: RuleRef[] = [];
  const numberOf = (ref: RuleRef) =>
    getOrCreate(
      numbers,
      `${project.grammar.tables.indexOf(ref.table)} ${ref.rule}`,
      () => used.push(ref) - 1,
    );
  const candidates = derived.translations
    .slice(0, mostCandidates)
    .map((translation, at) =>
      candidateOf(project, translation, input, numberOf, derived.reversedRules?.[at]),
    );
  return {
    words: input.words,
    complete: derived.complete,
    rules: describeRules(project, used, uriOf),
    candidates,
    isCutOff: derived.translations.length > mostCandidates,
    ignoresModel: project.lacksModel,
  };
}

function candidateOf(
  project: Project,
  { text, score, features, wordCosts, inputWords, derivation, synthesis }: Translation,
  { words, tree }: Input,
  numberOf: (ref: RuleRef) => number,
  reversedRules?: (Rule | undefined)[],
): Candidate {
  // The step that joins the pieces of a partial translation has nothing to draw.
  const skipped = derivation[0].kind === 'pieces' ? 1 : 0;
  const tops = skipped ? derivation[0].children.map((child) => child - 1) : [0];
  const kept = derivation.slice(skipped);
  const steps = kept.map((step, at) => {
    const ref = ruleOfStep(project, step);
    const children = step.children.map((child) => child - skipped);
    const rule = reversedRules?.[at + skipped] ?? ref?.table.read(ref.rule);
    return { ...step, ref, rule, children, values: valuesOfStep(project, step) };
  });
  const source = synthesis
    ? optionsOver(inputWords, kept)
    : tree
      ? matchedTree(tree, kept)
      : recoveredTree(steps, tops);
  requireDrawable('nodes', source.length);
  requireDrawable('output words', text.split(' ').length);
  const { weights, system } = project.grammar.settings;
  return {
    text,
    ...(inputWords.join('\n') !== words.join('\n') && { inputWords }),
    score,
    features: [...features].map(([name, value]) => ({
      name,
      value,
      weight: weightOf(name, weights, system),
    })),
    wordCosts,
    synthesis: synthesis && {
      ...synthesis,
      words: synthesis.words.map((word) => ({ ...word, step: word.step - skipped })),
    },
    source,
    tops,
    steps: steps.map(({ ref, rule, start, end, target, children, score, values, sourceForms }, at) => ({
      rule: ref && numberOf(ref),
      node: source.findIndex(({ step }) => step === at),
      targetLabel: rule && targetLabel(rule.root),
      values,
      start,
      end,
      target,
      children,
      alignment: rule ? linksFromInput(rule, sourceForms) : [],
      score,
    })),
  };
}

/** A rule's links count a stem as one word, but its form may have several, or none. */
function linksFromInput(rule: Rule, sourceForms: readonly string[] | undefined): Link[] {
  if (!sourceForms) return rule.alignment;
  const ruleWordOfInput = matchedWords(rule, sourceForms)
    .filter((_, at) => rule.source[at].kind === 'word')
    .flatMap((words, ruleWord) => words.map(() => ruleWord));
  return ruleWordOfInput.flatMap((ruleWord, input) =>
    rule.alignment.filter(([from]) => from === ruleWord).map(([, to]): Link => [input, to]),
  );
}

function describeRules(project: Project, refs: RuleRef[], uriOf: (path: string) => string): PictureRule[] {
  const probabilities = project.grammar.probabilities();
  const { mappings } = project.treeTables;
  // Where all rules come from one file, its name would only make every title longer.
  const paths = new Set(refs.map(({ table }) => table.data.path));
  const home = paths.size === 1 ? [...paths][0] : project.root.path;
  const placeOf = ({ table, rule }: RuleRef) => ({
    uri: uriOf(table.data.path),
    line: table.data.lines[rule],
  });

  return refs.map((ref) => {
    const { table, rule } = ref;
    const { kind, path, lines } = table.data;
    const repeats = kind === 'rules' ? (probabilities.copies.of(table, rule) ?? []) : [];
    const onLine = kind === 'maps' ? mappings.onLines(path, lines[rule]).map((one) => mappings.at(one)) : [];
    const rows = onLine.flatMap(({ source, target }) => [source, target]);
    return {
      title: ruleTitle(ref, home),
      sides: printSides(table.read(rule)),
      probability: probabilityShown(project, ref),
      places: [
        placeOf(ref),
        ...repeats.filter((other) => other.table !== table || other.rule !== rule).map(placeOf),
        ...rows.map((row) => ({ uri: uriOf(row.path), line: row.range.start.line })),
      ],
    };
  });
}
