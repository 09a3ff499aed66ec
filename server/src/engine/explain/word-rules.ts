import type { DerivationStep } from '../decode/translation';
import type { Grammar } from '../grammar/grammar';
import { isItem, type Params } from '../grammar/morphology/params';
import type { Agreement, Inflection, Rule } from '../grammar/rule';
import type { MissingRule } from './explanation';

// Guesses at the rule for a new word, by analogy with the words that the grammar has.

export type NewRule = MissingRule['rule'];

/** One side of a rule for one word. */
interface Stem {
  text: string;
  form: Inflection | undefined;
}

export const noBraces: Agreement = { root: [], variables: [], sourceForms: [], targetForms: [] };

const mostStems = 3;

/** The label that has the most words, of this one and those that it passes on unchanged: NN, where NOM is wanted. */
export function labelForWords({ tables }: Grammar, wanted: string): string {
  const labels = new Set([wanted]);
  let [best, mostWords] = [wanted, 0];
  for (const label of labels) {
    let words = 0;
    for (const table of tables) {
      for (const rule of table.withRoot(label)) {
        const rank = table.rank(rule);
        if (rank === 0) words++;
        else if (rank === 1 && table.targetLength(rule) === 1 && table.read(rule).source.length === 1)
          labels.add(table.variables(rule)[0]);
      }
    }
    if (words > mostWords) [best, mostWords] = [label, words];
  }
  return best;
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

/**
 * The readings of a word in the models' paradigms, or the word itself if they seldom have one. First is the reading
 * whose model shares the longest ending with it.
 */
function stemsLike(grammar: Grammar, word: string, models: Stem[]): Stem[] {
  const found = models.flatMap(({ text: model, form }) => {
    if (!form) return [];
    const paradigm = grammar.morphology!.paradigms.get(form.paradigm);
    // An empty stem's paradigm is one word's own.
    const stems = (paradigm?.stemsOf(word) ?? []).filter((stem) => (stem === '') === (model === ''));
    return stems.map((text) => {
      const ending = paradigm!.table ? 0 : word.length - text.length;
      return { stem: { text, form }, likeness: ending + commonEnding(text, model) };
    });
  });
  const ranked = found.sort((a, b) => b.likeness - a.likeness).map(({ stem }) => stem);
  const distinct = [...new Map(ranked.map((stem) => [JSON.stringify(stem), stem])).values()];
  const isUsuallyInflected = 2 * models.filter(({ form }) => form).length >= models.length;
  return isUsuallyInflected ? distinct.slice(0, mostStems) : [{ text: word, form: undefined }];
}

function inflectedLike(grammar: Grammar, rule: NewRule, step: DerivationStep, kin: Rule[]): NewRule[] {
  const { params } = grammar.morphology!;
  const isWordForWord = ({ source, target }: NewRule) =>
    source.length === 1 && source[0].kind === 'word' && target.length === 1;
  if (!isWordForWord(rule)) return [];
  const models = kin
    .filter(isWordForWord)
    .map(({ source, target, agreement }) => ({ source, target, ...agreement! }));
  const sources = stemsLike(
    grammar,
    rule.source[0].text,
    models.map(({ source, sourceForms }) => ({ text: source[0].text, form: sourceForms[0] })),
  );
  const targets = stemsLike(
    grammar,
    String(rule.target[0]),
    models.map(({ target, targetForms }) => ({ text: String(target[0]), form: targetForms[0] })),
  );
  // What most models state, as nouns do their gender, belongs to the word. The rest belongs to this form of it.
  const stated = models.flatMap(({ root }) => params.readBraces(root).filter(isItem));
  const isUsual = (name: string) =>
    2 * stated.filter(({ param }) => param.name === name).length >= models.length;
  return sources.flatMap((source) =>
    targets.flatMap((target): NewRule | [] => {
      if (!source.form && !target.form) return [];
      const forms = { sourceForms: [source.form], targetForms: [target.form] };
      const agreement = { ...noBraces, root: valuesAt(step, params, isUsual), ...forms };
      return { ...rule, source: [{ kind: 'word', text: source.text }], target: [target.text], agreement };
    }),
  );
}

/** Ways to give braces to a rule without variables, the most general first. `step` is its use in a derivation. */
export function likeWordRules(grammar: Grammar, rule: NewRule, step: DerivationStep, kin: Rule[]): NewRule[] {
  const root = valuesAt(step, grammar.morphology!.params, () => true);
  const withValues = root.length > 0 ? [{ ...rule, agreement: { ...noBraces, root } }] : [];
  return [...inflectedLike(grammar, rule, step, kin), ...withValues];
}
