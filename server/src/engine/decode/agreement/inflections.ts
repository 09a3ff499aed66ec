import { getOrCreate } from '../../../base/collections';
import type { Inflected, Morphology } from '../../grammar/morphology/morphology';
import type { Form } from '../../grammar/morphology/paradigm';
import type { InflectedWord, ResolvedRule } from '../../grammar/morphology/resolved-rule';

interface Kept {
  /** By a rule, and then by the forms that its source side matched. */
  byRule: WeakMap<ResolvedRule, Map<string, Inflected[]>>;
  count: number;
}

/** They do not depend on scores, so those of an imported lexicon outlive an edit to the file that imports it. */
const keptByMorphology = new WeakMap<Morphology, Kept>();
const mostKept = 20_000;

/** The ways to inflect a rule whose source side has these forms. New ones come one at a time, as they may be many. */
export function inflectionsOf(
  morphology: Morphology,
  rule: ResolvedRule,
  sourceForms: readonly string[] = [],
): Iterable<Inflected> {
  const kept = getOrCreate(keptByMorphology, morphology, () => ({ byRule: new WeakMap(), count: 0 }));
  const key = sourceForms.join('\n');
  const known = kept.byRule.get(rule)?.get(key);
  if (known) return known;
  const accepts = (word: InflectedWord, form: Form) =>
    word.side === 'target' || form.text === sourceForms[rule.words.indexOf(word)];
  return keeping(morphology.inflections(rule, { accepts }), kept, rule, key);
}

/** Passes the ways on, and keeps them if all were taken. */
function* keeping(
  ways: Iterable<Inflected>,
  kept: Kept,
  rule: ResolvedRule,
  key: string,
): Generator<Inflected> {
  const all: Inflected[] = [];
  for (const way of ways) {
    if (all.length <= mostKept) all.push(way);
    yield way;
  }
  if (all.length > mostKept) return;
  if (kept.count > mostKept) [kept.byRule, kept.count] = [new WeakMap(), 0];
  kept.count += all.length + 1;
  getOrCreate(kept.byRule, rule, () => new Map()).set(key, all);
}
