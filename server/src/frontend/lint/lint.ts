import { groupBy } from '../../base/collections';
import { byPosition, type Diagnostic } from '../../base/diagnostic';
import type { Project } from '../project/project';
import type { Check } from './check';
import { duplicateRule } from './duplicate-rule';
import { isExcused } from './excuses';
import { extractedTable } from './extracted-table';
import { neverAgrees } from './never-agrees';
import { notAnOption } from './not-an-option';
import { probabilityMass } from './probability-mass';
import { markCutOff } from './table/cut-off';
import { treebankAnnotation } from './treebank-annotation';
import { unaryCycle } from './unary-cycle';
import { undefinedLabel } from './undefined-label';
import { unknownWeight } from './unknown-weight';
import { unmappedRow } from './unmapped-row';
import { unreachableRule } from './unreachable-rule';

export const checks: Check[] = [
  duplicateRule,
  probabilityMass,
  unaryCycle,
  undefinedLabel,
  unreachableRule,
  neverAgrees,
  unmappedRow,
  unknownWeight,
  treebankAnnotation,
  notAnOption,
  extractedTable,
];

/** The diagnostics from reading the files and joining them, without those of `checks`. */
export function readingDiagnostics(project: Project): Diagnostic[] {
  return project.files
    .flatMap((file) => file.diagnostics)
    .filter((found) => !isExcused(found, project))
    .concat(project.diagnostics);
}

/** Whether it says why a file is missing from the grammar, in whole or in part. */
export function stopsReading({ code }: Diagnostic): boolean {
  return ['missing-file', 'unreadable-file', 'unknown-format', 'cut-off'].includes(code);
}

/**
 * All diagnostics except failed tests, which are run separately. `checks` report only in the files that `wants`
 * accepts.
 */
export function lintProject(project: Project, wants: (path: string) => boolean = () => true): Diagnostic[] {
  const found = readingDiagnostics(project);
  const report = (diagnostic: Diagnostic) => void (wants(diagnostic.path) && found.push(diagnostic));
  for (const check of checks) check.run({ project, wants, report });
  return project.files.reduce(markCutOff, found);
}

/** File by file, and in each from top to bottom. */
export function inFileOrder(project: Project, diagnostics: Diagnostic[]): Diagnostic[] {
  const byPath = groupBy(diagnostics, ({ path }) => path);
  return project.paths.flatMap((path) => byPath.get(path)?.sort(byPosition) ?? []);
}
