import { fileName, listOf, shorten } from '../../base/wording';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import type { Paradigm } from '../../engine/grammar/morphology/paradigm';
import { isItem, type Param } from '../../engine/grammar/morphology/params';
import { keywordOf, type Mention } from '../../frontend/xrs/mentions';
import { printItem } from '../../frontend/xrs/print';
import type { Suggestion } from './suggestion';

/** The paradigms that could follow a word, first those that have forms of it. */
export function paradigmSuggestions({ paradigms }: Morphology, stem: string): Suggestion[] {
  const rank = (paradigm: Paradigm) => (!paradigm.table ? 1 : paradigm.cellsOf(stem).length > 0 ? 0 : 2);
  return [...paradigms.values()]
    .sort((a, b) => rank(a) - rank(b))
    .map((paradigm) => {
      const forms = [...new Set(paradigm.formsOf(stem).map(({ text }) => text || '""'))];
      const detail =
        shorten(forms.join(' '), 40) || (paradigm.table && `not in ${fileName(paradigm.table.data.path)}`);
      return { kind: 'paradigm', label: paradigm.name, newText: printItem(paradigm.name), detail };
    });
}

/** The values and `$variables` of the params that the braces around `at` do not have yet. */
export function itemSuggestions(
  { params }: Morphology,
  at: Mention,
  others: readonly Mention[],
): Suggestion[] {
  const valuesOf = (param: Param, isQualified = false) =>
    param.values.map((value): Suggestion => {
      const text = isQualified ? value : params.spell(param, value);
      return {
        kind: 'value',
        label: text,
        newText: printItem(text),
        detail: param.name,
        filterText: isQualified ? undefined : filterFor(text, value),
      };
    });
  // `sg` also finds `num:sg`.
  const filterFor = (text: string, value: string) => (text === value ? undefined : `${value} ${text}`);
  if (at.param !== undefined) {
    const param = params.named(at.param);
    return param ? valuesOf(param, true) : [];
  }

  const items = others.filter(({ host, role }) => host && role !== 'paradigm' && role !== 'param');
  const taken = items
    .filter(({ host }) => host!.start === at.host!.start)
    .map(({ text, param }) => params.readItem(param === undefined ? text : `${param}:${text}`))
    .filter(isItem);
  const open = params.list.filter((param) => !taken.some((item) => item.param === param));
  const values = open.flatMap((param) => valuesOf(param));
  const keyword = keywordOf(others);
  if (keyword !== undefined) return values;

  const uses = items.filter(({ role }) => role === 'paramVariable');
  const variable = (label: string, detail: string): Suggestion => {
    return { kind: 'paramVariable', label, newText: label, detail };
  };
  const used = [...new Set(uses.map(({ text }) => text))]
    .filter((text) => open.includes(params.ofVariable(text.slice(1))!))
    .map((text) => {
      const hosts = uses.filter((use) => use.text === text).map(({ host }) => host!.text || '""');
      return variable(text, shorten(`agrees with ${listOf(hosts)}`, 40));
    });
  const fresh = open.map(({ name, values }) => {
    let text = `$${name}`;
    for (let number = 2; uses.some((use) => use.text === text); number++) text = `$${name}${number}`;
    return variable(text, shorten(`new variable: ${listOf(values, 'or')}`, 40));
  });
  return [...used, ...values, ...fresh];
}
