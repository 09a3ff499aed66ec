import { comparePositions, rangeOfSpan, type Location, type Span } from './range';

/** Codes are stable. docs/diagnostics.md explains each. */
export const severities = {
  syntax: 'error',
  'repeated-variable': 'error',
  'deleted-variable': 'error',
  'unbound-variable': 'error',
  'bad-number': 'error',
  'bad-alignment': 'error',
  'bad-attribute': 'error',
  'unknown-row': 'error',
  'duplicate-name': 'error',
  'missing-file': 'error',
  'unreadable-file': 'error',
  'unknown-format': 'error',
  'never-matches': 'error',
  'unsupported-rule': 'error',
  'cut-off': 'error',
  'score-count': 'error',
  'test-failed': 'error',
  'probability-mass': 'warning',
  'duplicate-rule': 'warning',
  'unary-cycle': 'warning',
  'undefined-label': 'warning',
  'unreachable-rule': 'warning',
  'unmapped-row': 'warning',
  'suspicious-character': 'warning',
  'unsupported-option': 'warning',
  'count-mismatch': 'warning',
  'split-source': 'warning',
  'breaks-decoder': 'warning',
  'not-an-option': 'warning',
  'unknown-weight': 'warning',
  'treebank-annotation': 'warning',
} as const;

export type Code = keyof typeof severities;

export interface Diagnostic extends Location {
  code: Code;
  message: string;
  related?: (Location & { message: string })[];
}

/** A diagnostic within one statement. It stays valid when the statement moves. */
export interface Fault {
  code: Code;
  message: string;
  span: Span;
  related?: { span: Span; message: string };
}

export function isError({ code }: { code: Code }): boolean {
  return severities[code] === 'error';
}

export function placeFault(fault: Fault, path: string, text: string, firstLine: number): Diagnostic {
  const { code, message, span, related } = fault;
  const diagnostic: Diagnostic = { path, range: rangeOfSpan(text, span, firstLine), code, message };
  if (related) {
    diagnostic.related = [
      { path, range: rangeOfSpan(text, related.span, firstLine), message: related.message },
    ];
  }
  return diagnostic;
}

export function byPosition(a: Diagnostic, b: Diagnostic): number {
  return comparePositions(a.range.start, b.range.start);
}
