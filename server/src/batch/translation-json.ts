import { linksOf } from '../engine/decode/links';
import {
  outputWords,
  type Decoded,
  type DerivationStep,
  type RuleId,
  type Translation,
} from '../engine/decode/translation';
import { printSides } from '../frontend/xrs/print';
import type { Project } from '../frontend/project/project';
import type { PathArgument } from './path-argument';

/** What it takes to say where a rule stands. */
export type Origins = Pick<PathArgument, 'showPath'> & { project: Project };

/**
 * Adds a member to a non-empty JSON object, as text. A derivation may be too deep for `JSON.stringify`, which
 * recurses.
 */
export function withMember(objectJson: string, name: string, json: string): string {
  return `${objectJson.slice(0, -1)},"${name}":${json}}`;
}

export function ruleOrigin(id: RuleId, argument: Origins) {
  const table = argument.project.grammar.tables[id.table];
  const rule = table.read(id.rule);
  const { path, lines } = table.data;
  return { rule: printSides(rule), name: rule.name, file: argument.showPath(path), line: lines[id.rule] + 1 };
}

/** In reverse a step's children are in the order of the target. This puts them in that of the written variables. */
function childrenAsWritten({ rule, children }: DerivationStep, { project }: Origins): number[] {
  if (!rule) return children;
  const order = project.grammar.tables[rule.table]
    .target(rule.rule)
    .filter((item) => typeof item === 'number');
  return children.map((_, variable) => children[order.indexOf(variable)]);
}

function derivationJson(steps: DerivationStep[], argument: Origins, isReversed = false): string {
  const written = new Array<string>(steps.length).fill('');
  for (let at = steps.length - 1; at >= 0; at--) {
    const { kind, rule, label, start, end, score, values } = steps[at];
    const children = isReversed ? childrenAsWritten(steps[at], argument) : steps[at].children;
    const text = kind === 'copy' ? steps[at].text : undefined;
    const step = {
      kind,
      ...(rule && ruleOrigin(rule, argument)),
      label: label || undefined,
      values,
      span: [start, end],
      score,
      text,
    };
    const list = children.reduce(
      (json, child) => (json === '' ? written[child] : `${json},${written[child]}`),
      '',
    );
    written[at] = withMember(JSON.stringify(step), 'children', `[${list}]`);
  }
  return written[0];
}

/** `grammar` is the one that translated, if that is the project's in reverse. */
export function oneTranslationJson(
  translation: Translation,
  argument: Origins,
  grammar = argument.project.grammar,
): string {
  const { text, inputWords, score, features, wordCosts, derivation, synthesis } = translation;
  const json = JSON.stringify({
    text,
    words: outputWords(translation),
    inputWords,
    links: linksOf(translation, grammar),
    score,
    features: Object.fromEntries(features),
    wordCosts,
    synthesis,
  });
  return withMember(json, 'derivation', derivationJson(derivation, argument, grammar.settings.isReversed));
}

export function translationJson(
  input: string,
  { complete, translations }: Decoded,
  error: string | undefined,
  argument: Origins,
  grammar = argument.project.grammar,
): string {
  const list = translations.map((translation) => oneTranslationJson(translation, argument, grammar));
  return withMember(JSON.stringify({ input, complete, error }), 'translations', `[${list.join(',')}]`);
}
