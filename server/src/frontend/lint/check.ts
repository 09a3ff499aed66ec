import type { Diagnostic } from '../../base/diagnostic';
import type { Location } from '../../base/range';
import type { RuleRef } from '../../engine/grammar/rule-table';
import type { Project } from '../project/project';
import type { ProjectFixContext } from '../project/quick-fix';
import type { QuickFixers } from '../xrs/quick-fix';

export interface LintContext {
  project: Project;
  /** Whether anyone will see this file's diagnostics. The editor does not ask for those of a huge import. */
  wants(path: string): boolean;
  report(diagnostic: Diagnostic): void;
}

/** A check that needs the whole grammar. Those that need one statement are in frontend/xrs/checks. */
export interface Check {
  run(context: LintContext): void;
  fixes?: QuickFixers<CheckFixContext>;
}

export function locationOf(project: Project, ref: RuleRef): Location {
  return { path: ref.table.data.path, range: project.marksOf(ref).rule };
}

/** The fix of a check sees the whole project. */
export interface CheckFixContext extends ProjectFixContext {
  project(): Promise<Project>;
}
