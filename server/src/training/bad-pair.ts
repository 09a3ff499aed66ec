/** Why a sentence pair is skipped. Routine failures of parsers and aligners, such as a failed parse, are warnings. */
export class BadPair {
  constructor(
    readonly path: string,
    /** From 0. */
    readonly line: number,
    readonly message: string,
    readonly severity: 'error' | 'warning' = 'error',
  ) {}
}
