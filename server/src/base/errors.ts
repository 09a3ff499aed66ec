/** A fault in what the user gave us. Its message is shown as it is, without a stack. */
export class UserError extends Error {}

export class Cancelled extends Error {}

/** Long work calls this now and then; it throws `Cancelled` once the result is no longer wanted. */
export type CheckCancelled = () => void;

export const neverCancelled: CheckCancelled = () => {};

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
