import { getOrCreate } from '../../base/collections';
import { isError, type Code, type Diagnostic } from '../../base/diagnostic';

export interface CodeSummary {
  code: Code;
  count: number;
  examples: Diagnostic[];
}

/** Counts diagnostics by code and keeps the first few of each, so that a mistake repeated a million times stays readable. */
export class DiagnosticSummary {
  private readonly byCode = new Map<Code, CodeSummary>();

  constructor(private readonly examplesKept: number) {}

  /** True if the diagnostic is kept as an example. */
  add(found: Diagnostic): boolean {
    const summary = getOrCreate(this.byCode, found.code, (code) => ({ code, count: 0, examples: [] }));
    return ++summary.count <= this.examplesKept && summary.examples.push(found) > 0;
  }

  /** Errors first, then the commonest. */
  get codes(): CodeSummary[] {
    return [...this.byCode.values()].sort(
      (a, b) => Number(isError(b)) - Number(isError(a)) || b.count - a.count,
    );
  }
}
