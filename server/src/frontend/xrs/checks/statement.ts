import type { StatementDiagnostic } from '../../../base/diagnostic';
import type { Syntax } from '../syntax';
import { alignmentCheck } from './alignment';
import { attributeCheck } from './attributes';
import { bracesCheck } from './braces';
import { characterCheck } from './characters';
import type { StatementCheck } from './check';
import { loneVariableCheck } from './lone-variable';
import { sentenceLengthCheck } from './sentence-length';
import { variableCheck } from './variables';

export const statementChecks: StatementCheck[] = [
  attributeCheck,
  variableCheck,
  sentenceLengthCheck,
  alignmentCheck,
  characterCheck,
  bracesCheck,
  loneVariableCheck,
];

/** The diagnostics that one statement shows on its own. */
export function checkStatement(syntax: Syntax): StatementDiagnostic[] {
  const diagnostics: StatementDiagnostic[] = [];
  for (const check of statementChecks) check.run(syntax, diagnostics);
  return diagnostics.sort((a, b) => a.span.start - b.span.start);
}
