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
  'unknown-param': 'error',
  'bad-param': 'error',
  'unknown-lemma': 'error',
  'test-failed': 'error',
  'probability-mass': 'warning',
  'duplicate-rule': 'warning',
  'unary-cycle': 'warning',
  'undefined-label': 'warning',
  'unreachable-rule': 'warning',
  'never-agrees': 'warning',
  'lone-variable': 'warning',
  'unmapped-row': 'warning',
  'output-tree': 'warning',
  'incomplete-row': 'warning',
  'suspicious-character': 'warning',
  'unsupported-option': 'warning',
  'count-mismatch': 'warning',
  'missing-score': 'warning',
  'split-source': 'warning',
  'breaks-decoder': 'warning',
  'not-an-option': 'warning',
  'unknown-weight': 'warning',
  'treebank-annotation': 'warning',
  'variable-as-word': 'warning',
  'alternatives-as-words': 'warning',
  'probability-as-word': 'warning',
  'comment-as-words': 'warning',
  'arrow-as-word': 'warning',
  'misspelt-attribute': 'warning',
  'stray-quotes': 'warning',
  'stray-punctuation': 'warning',
  'indented-statement': 'warning',
  'unusual-space': 'warning',
  placeholder: 'warning',
} as const;

export type Code = keyof typeof severities;

/** What shows, if the rest of the grammar has it, that a statement is meant as it is written. */
export interface Excuse {
  kind: 'weight' | 'word';
  text: string;
}

/** A quick fix, as the text that replaces the whole statement. */
export interface Repair {
  title: string;
  text: string;
  isPreferred?: boolean;
}

export interface Diagnostic extends Location {
  code: Code;
  message: string;
  excuse?: Excuse;
  /** It is on a test, and does not hold in a grammar that says `text`. */
  isFineAsText?: boolean;
  related?: (Location & { message: string })[];
}

/** A diagnostic within one statement. It stays valid when the statement moves. */
export interface StatementDiagnostic {
  code: Code;
  message: string;
  span: Span;
  related?: { span: Span; message: string };
  excuse?: Excuse;
  isFineAsText?: boolean;
  repairs?: Repair[];
}

export function isError({ code }: { code: Code }): boolean {
  return severities[code] === 'error';
}

export function placeDiagnostic(
  unplaced: StatementDiagnostic,
  path: string,
  text: string,
  firstLine: number,
): Diagnostic {
  const { code, message, span, related, excuse } = unplaced;
  const diagnostic: Diagnostic = { path, range: rangeOfSpan(text, span, firstLine), code, message };
  if (excuse) diagnostic.excuse = excuse;
  if (unplaced.isFineAsText) diagnostic.isFineAsText = true;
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
