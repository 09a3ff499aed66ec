import { braceFixes } from '../project/brace-fixes';
import { mapFixes } from '../project/join-tree-tables';
import { fileFixes } from '../project/load';
import { nameFixes } from '../project/names';
import { lemmaFixes } from '../project/unknown-lemma';
import { statementChecks } from '../xrs/checks/statement';
import { repairsOf } from '../xrs/mistakes/repairs';
import type { QuickFix, QuickFixers } from '../xrs/quick-fix';
import { syntaxFixes } from '../xrs/read';
import type { CheckFixContext } from './check';
import { checks } from './lint';

/** For the diagnostics that come from reading a grammar, and so belong to no check. */
const readingFixes = [syntaxFixes, fileFixes, nameFixes, mapFixes, braceFixes, lemmaFixes];

const allFixers: QuickFixers<CheckFixContext>[] = [
  ...readingFixes,
  ...[...statementChecks, ...checks].flatMap(({ fixes }) => fixes ?? []),
];

/** The quick fixes for one diagnostic. Where a known mistake explains it, only that mistake's repair is preferred. */
export async function quickFixesFor(context: CheckFixContext): Promise<QuickFix[]> {
  const repairs = repairsOf(context);
  const others: QuickFix[] = [];
  for (const fixers of allFixers) others.push(...((await fixers[context.diagnostic.code]?.(context)) ?? []));
  if (repairs.length > 0) for (const other of others) other.isPreferred = false;
  return [...repairs, ...others];
}
