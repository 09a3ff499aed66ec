/** Something is wrong with what the user gave us. The message is shown as it is, without a stack. */
export class UserError extends Error {}

/** A worker died, as from lack of memory. Unlike other failures, this one need not happen again. */
export class WorkStopped extends UserError {}

/** The result is no longer wanted. An error that is neither this nor a `UserError` is a bug: see `describeBug`. */
export class Cancelled extends Error {}

/** Long work calls this now and then; it throws `Cancelled` once the result is no longer wanted. */
export type CheckCancelled = () => void;

export const neverCancelled: CheckCancelled = () => {};

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
