import { getOrCreate } from '../../base/collections';
import { fileName } from '../../base/wording';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import type { Side } from '../../engine/grammar/rule';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { GrammarFile } from '../../frontend/formats/grammar-file';
import type { PrefixMatches } from './vocabulary';

// The words that completion finds through paradigms.

/** Of a large lexicon, only the stems that are most like what is typed are inflected at each key. */
const mostStems = 200;
const mostLemmas = 100;

interface StemUse {
  table: RuleTable;
  rule: number;
  side: Side;
  position: number;
  /** In lower case. */
  stem: string;
}

const stemUses = new WeakMap<RuleTable, StemUse[]>();

function stemsIn(table: RuleTable): StemUse[] {
  return getOrCreate(stemUses, table, () => {
    const uses: StemUse[] = [];
    for (let rule = 0; table.hasAgreement && rule < table.size; rule++) {
      for (const side of ['source', 'target'] as const) {
        table.agreement(rule)?.[`${side}Forms`].forEach((form, position) => {
          if (form)
            uses.push({
              table,
              rule,
              side,
              position,
              stem: table.wordAt(rule, side, position).toLowerCase(),
            });
        });
      }
    }
    return uses;
  });
}

/** The words of the forms that the rules allow on one side, as far as they begin with what is typed. */
export function inflectedWords(
  files: readonly GrammarFile[],
  morphology: Morphology,
  side: Side,
  typed: PrefixMatches,
): Set<string> {
  const { prefix } = typed;
  const likeness = ({ stem }: StemUse) => {
    let common = 0;
    while (common < stem.length && stem[common] === prefix[common]) common++;
    return common === stem.length ? prefix.length : common;
  };
  const uses = files
    .flatMap((file) => stemsIn(RuleTable.of(file.table)))
    .filter((use) => use.side === side)
    .map((use) => ({ use, likeness: likeness(use) }))
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, mostStems);
  const found = new Set<string>();
  for (const { use } of uses) {
    const rule = morphology.resolve(use);
    const word = rule?.words.find((word) => word.side === side && word.position === use.position);
    if (!rule || !word) continue;
    for (const { forms } of morphology.inflections(rule, { words: [word] }))
      for (const text of forms[0].words) if (typed.matches(text)) found.add(text);
  }
  return found;
}

/** The lemmas of the tables that begin with what is typed, the shortest first. `only` names one paradigm. */
export function lemmasOfTables({ paradigms }: Morphology, typed: PrefixMatches, only?: string) {
  return [...paradigms.values()].flatMap(({ name, table }) => {
    if (!table || (only !== undefined && name !== only)) return [];
    return table.data.lemmas
      .filter((lemma) => typed.matches(lemma))
      .sort((a, b) => a.length - b.length)
      .slice(0, mostLemmas)
      .map((lemma) => ({ lemma, paradigm: name, file: fileName(table.data.path) }));
  });
}
