import { traceLabel } from '../../engine/input/treebank';
import { insertFirst } from '../xrs/edits';
import type { FixContext, QuickFix } from '../xrs/quick-fix';
import type { Check, LintContext } from './check';

const message =
  "This tree has traces, which count as words, and function tags, which make NP-SBJ another label than NP. Add the statement 'treebank' to drop both.";

export const treebankAnnotation: Check = {
  run: findAnnotatedTrees,
  fixes: { 'treebank-annotation': addTreebank },
};

function findAnnotatedTrees({ project: { grammar, files }, report }: LintContext): void {
  // A grammar with rules for traces means to translate them.
  if (grammar.settings.treebank || grammar.tables.some(({ vocabulary }) => vocabulary.find(traceLabel) >= 0))
    return;
  for (const { path, tests } of files) {
    for (const { input, written } of tests) {
      if (input.nodes?.some(({ label }) => label === traceLabel))
        report({ path, range: written.range, code: 'treebank-annotation', message });
    }
  }
}

function addTreebank({ document }: FixContext): QuickFix[] {
  return [
    { title: "Add the statement 'treebank'", edits: [insertFirst(document, 'treebank')], isPreferred: true },
  ];
}
