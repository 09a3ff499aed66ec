import type { Diagnostic } from '../../base/diagnostic';
import { comparePositions } from '../../base/range';
import { cite, didYouMean, fileName, listOf, nearestName } from '../../base/wording';
import type { FormTable } from '../../engine/grammar/morphology/form-table';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import type { Params } from '../../engine/grammar/morphology/params';
import type { Braces } from '../../engine/grammar/rule';
import { printBraces, printChild } from '../../engine/grammar/print-source';
import { RuleTable, type RuleRef } from '../../engine/grammar/rule-table';
import type { InflectedWord } from '../../engine/grammar/morphology/resolved-rule';
import { replace } from '../xrs/edits';
import type { QuickFix, QuickFixers } from '../xrs/quick-fix';
import { agreementMarksOf, oncePerTable, type ProjectParts } from './braces';
import type { ProjectFixContext } from './quick-fix';
import { ruleKindsOf } from './rule-kinds';

/** A suggestion costs a look at every lemma. */
const mostHints = 10;

export const lemmaFixes: QuickFixers<ProjectFixContext> = { 'unknown-lemma': fixLemma };

export function checkLemmas(project: ProjectParts): Diagnostic[] {
  const { morphology, tables, settings } = project.grammar;
  if (!morphology || !settings.formTables?.length) return [];
  return tables.flatMap((table) => (table.hasAgreement ? checkTable(table, morphology, project) : []));
}

const checkTable = oncePerTable((table, morphology, project) => {
  const found: Diagnostic[] = [];
  for (const { rules, resolved, bindings } of ruleKindsOf(table, morphology, project)) {
    if (!resolved || bindings.length > 0) continue;
    for (const word of resolved.words) {
      const forms = word.paradigm.table;
      if (!forms || forms.data.isIncomplete) continue;
      if (morphology.bindings(resolved, { words: [word] }).length > 0) continue;
      for (const rule of rules) {
        const lemma = table.wordAt(rule, word.side, word.position);
        const marks = agreementMarksOf(project, { table, rule })[`${word.side}Forms`][word.position]!;
        const message =
          forms.entriesOf(lemma).length === 0
            ? describeMissingLemma(lemma, forms, found.length < mostHints)
            : describeMissingForm({ table, rule }, { ...word, stem: lemma }, morphology);
        found.push({ path: table.data.path, range: marks.word, code: 'unknown-lemma', message });
      }
    }
  }
  return found;
});

function meantLemma(word: string, forms: FormTable): string | undefined {
  return forms.lemmasOf(word).at(0) ?? nearestName(word, forms.data.lemmas);
}

function describeMissingLemma(lemma: string, forms: FormTable, withHint: boolean): string {
  const hint = withHint ? didYouMean(meantLemma(lemma, forms)) : '';
  return `${fileName(forms.data.path)} has no lemma ${cite(lemma)}.${hint}`;
}

function describeMissingForm({ table, rule }: RuleRef, word: InflectedWord, { params }: Morphology): string {
  const agreement = table.agreement(rule)!;
  const { choice } = agreement[`${word.side}Forms`][word.position]!;
  const fromRoot = agreement.root.filter((text) => {
    const item = params.readItem(text);
    return item.kind === 'value' && (item.param.mask & word.chosen) === 0n;
  });
  const asked = [...choice, ...fromRoot];
  const tagged = word.paradigm.cellsOf(word.stem).reduce((all, { named }) => all | named, 0n);
  const untagged = params.list.filter(({ mask }) => (mask & word.chosen & ~tagged) !== 0n);
  const names = listOf(
    untagged.map(({ name }) => cite(name)),
    'or',
  );
  const reason =
    untagged.length > 0 ? ` None of its tags is a value of ${names}.` : describeTagClash(word, asked, params);
  const file = fileName(word.paradigm.table!.data.path);
  return `${file} has no form of ${cite(word.stem)} that fits ${printBraces(asked)}.${reason}`;
}

/** UniMorph's first tag is the part of speech, so with `param gen: m f n` the tag `N` makes every noun neuter. */
function describeTagClash({ paradigm, stem }: InflectedWord, asked: Braces, params: Params): string {
  const forms = paradigm.table!;
  const { tagLists, entryTags } = forms.data;
  const firstTags = new Set(
    Array.from(forms.entriesOf(stem), (entry) => tagLists[entryTags[entry]].split(';')[0].trim()),
  );
  if (firstTags.size !== 1) return '';
  const [tag] = firstTags;
  for (const item of params.readBraces(asked)) {
    if (item.kind !== 'value') continue;
    const value = item.param.values.find((one) => one.toLowerCase() === tag.toLowerCase());
    if (value === undefined || value === item.value) continue;
    return ` All its forms have the tag ${cite(tag)}, which counts as the value ${cite(value)} of ${cite(item.param.name)}. If the tag means something else, rename that value.`;
  }
  return '';
}

async function fixLemma(context: ProjectFixContext): Promise<QuickFix[]> {
  const { files, grammar } = await context.project();
  const table = RuleTable.of(files.find(({ path }) => path === context.document.path)!.table);
  const rule = table.ruleOnLine(context.statement.line);
  if (rule === undefined) return [];
  const marks = table.marks(rule)?.agreement;
  const word = grammar.morphology?.resolve({ table, rule })?.words.find(({ side, position }) => {
    const start = marks?.[`${side}Forms`][position]?.word.start;
    return start && comparePositions(start, context.diagnostic.range.start) === 0;
  });
  const forms = word?.paradigm.table;
  const lemma = forms?.entriesOf(word!.stem).length === 0 ? meantLemma(word!.stem, forms) : undefined;
  if (lemma === undefined) return [];
  const edits = [replace(context, context.span, printChild(lemma))];
  return [{ title: `Change to ${cite(lemma)}`, edits, isPreferred: true }];
}
