import type { StatementDiagnostic } from '../../../base/diagnostic';
import type { QuickFixers } from '../quick-fix';
import type { Syntax } from '../syntax';

/** A check that needs only one statement. Those that need the whole grammar are in frontend/lint. */
export interface StatementCheck {
  /** Adds what it finds to `diagnostics`. It is given statements of every kind. */
  run(syntax: Syntax, diagnostics: StatementDiagnostic[]): void;
  fixes?: QuickFixers;
}
