/** Why a pair is skipped. A warning is for what parsers and aligners do in the normal course of things. */
export class BadPair {
  constructor(
    readonly path: string,
    /** From 0. */
    readonly line: number,
    readonly message: string,
    readonly severity: 'error' | 'warning' = 'error',
  ) {}
}
