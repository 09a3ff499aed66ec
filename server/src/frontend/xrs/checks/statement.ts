import type { StatementDiagnostic } from '../../../base/diagnostic';
import { sentenceTooLong } from '../../../engine/input/input';
import type { Syntax } from '../syntax';
import { checkAlignment } from './alignment';
import { checkAttributes } from './attributes';
import { checkCharacters } from './characters';
import { checkLinks, checkRepeats } from './variables';

/** The diagnostics that one statement shows on its own. */
export function checkStatement(syntax: Syntax): StatementDiagnostic[] {
  const diagnostics: StatementDiagnostic[] = [];
  if ('attributes' in syntax) checkAttributes(syntax, diagnostics);
  if (syntax.kind === 'rule') {
    checkRepeats(syntax.source, 'source', diagnostics);
    checkRepeats(syntax.target, 'target', diagnostics);
    checkLinks(syntax, diagnostics);
  } else if (syntax.kind === 'row') {
    checkRepeats(syntax.items, syntax.side, diagnostics);
  } else if (syntax.kind === 'test' && !syntax.input.tree) {
    const message = sentenceTooLong(syntax.input.words.length);
    if (message) diagnostics.push({ code: 'syntax', message, span: syntax.input });
  }
  if (syntax.kind === 'rule' || syntax.kind === 'map') checkAlignment(syntax, diagnostics);
  checkCharacters(syntax, diagnostics);
  return diagnostics.sort((a, b) => a.span.start - b.span.start);
}
