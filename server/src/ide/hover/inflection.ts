import { formatCount } from '../../base/wording';
import type { Inflected, Morphology } from '../../engine/grammar/morphology/morphology';
import type { Paradigm } from '../../engine/grammar/morphology/paradigm';
import type { Param, Params, Values } from '../../engine/grammar/morphology/params';
import type { InflectedWord } from '../../engine/grammar/morphology/resolved-rule';
import type { Agreement, Side } from '../../engine/grammar/rule';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { codeBlock, paragraphs, plain } from '../markdown';
import { formGrid, type Axis, type Entry } from './form-grid';

/** The ways to inflect several words multiply. A table is made from the first so many. */
const mostInflections = 1_000;

interface RuleAxis extends Axis {
  param: Param;
  valuesIn(inflected: Inflected): Values;
}

/** The table of a rule's forms. Undefined if it has none, or a mistake in its braces. */
export function inflectionTable(morphology: Morphology | undefined, ref: RuleRef): string | undefined {
  const rule = morphology?.resolve(ref);
  if (!morphology || !rule || rule.words.length === 0) return undefined;
  const inflections: Inflected[] = [];
  for (const inflected of morphology.inflections(rule))
    if (inflections.push(inflected) >= mostInflections) break;
  if (inflections.length === 0) return plain('No forms fit its braces, so this rule never applies.');

  const { params } = morphology;
  const axes = axesOf(params, rule.words, ref.table.agreement(ref.rule)!);
  const entries = inflections.map((inflected) => ({
    place: axes.map((axis) => params.valuesOf(axis.param, axis.valuesIn(inflected))),
    source: formsOn('source', rule.words, inflected),
    target: formsOn('target', rule.words, inflected),
  }));
  return paragraphs(
    printGrid(axes, entries),
    inflections.length >= mostInflections &&
      plain(`These are from the first ${formatCount(mostInflections)} ways to inflect the rule.`),
  );
}

/** The table of a paradigm's forms of one stem. With the stem `-`, that is its endings. */
export function paradigmTable(params: Params, paradigm: Paradigm, stem: string): string | undefined {
  const entries = paradigm
    .formsOf(stem)
    .slice(0, mostInflections)
    .map(({ text, values }) => ({
      place: params.list.map((param) => params.valuesOf(param, values)),
      target: text,
    }));
  return entries.length > 0 ? printGrid(params.list, entries) : undefined;
}

function printGrid(axes: readonly Axis[], entries: readonly Entry[]): string {
  const { text, rest } = formGrid(axes, entries);
  return paragraphs(codeBlock(text), rest && plain(rest));
}

/** The root's params, and the variables by which a word chooses a value apart from the root's. */
function axesOf(params: Params, words: readonly InflectedWord[], agreement: Agreement): RuleAxis[] {
  const axes = new Map<string, RuleAxis>();
  const add = (name: string, param: Param, valuesIn: RuleAxis['valuesIn']) =>
    axes.set(name, { name, param, values: param.values, valuesIn });
  for (const param of params.list) add(param.name, param, ({ binding }) => binding[0]);
  words.forEach(({ side, position, ties }, word) => {
    for (const item of params.readBraces(agreement[`${side}Forms`][position]!.choice)) {
      if (item.kind !== 'variable') continue;
      const tie = ties.find(({ params }) => (params & item.param.mask) !== 0n);
      if (tie?.layer === 0) continue;
      add(`$${item.name}`, item.param, ({ binding, forms }) =>
        tie ? binding[tie.layer] : forms[word].values,
      );
    }
  });
  return [...axes.values()];
}

/** Only the inflected words, with `…` for whatever stands between them. */
function formsOn(side: Side, words: readonly InflectedWord[], { forms }: Inflected): string | undefined {
  const own = [...words.keys()].filter((word) => words[word].side === side);
  if (own.length === 0) return undefined;
  return own
    .flatMap((word, at) => {
      const isApart = at > 0 && words[word].position > words[word - 1].position + 1;
      return [...(isApart ? ['…'] : []), ...forms[word].words];
    })
    .join(' ');
}
