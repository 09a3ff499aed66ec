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

function derivationJson(steps: DerivationStep[], argument: Origins): string {
  const written = new Array<string>(steps.length).fill('');
  for (let at = steps.length - 1; at >= 0; at--) {
    const { kind, rule, label, start, end, score, values, children } = steps[at];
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

export function oneTranslationJson(translation: Translation, argument: Origins): string {
  const { text, inputWords, score, features, wordCosts, derivation, synthesis } = translation;
  const json = JSON.stringify({
    text,
    words: outputWords(translation),
    inputWords,
    links: linksOf(translation, argument.project.grammar),
    score,
    features: Object.fromEntries(features),
    wordCosts,
    synthesis,
  });
  return withMember(json, 'derivation', derivationJson(derivation, argument));
}

export function translationJson(
  input: string,
  { complete, translations }: Decoded,
  error: string | undefined,
  argument: Origins,
): string {
  const list = translations.map((translation) => oneTranslationJson(translation, argument));
  return withMember(JSON.stringify({ input, complete, error }), 'translations', `[${list.join(',')}]`);
}
