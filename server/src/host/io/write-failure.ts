import { UserError } from '../../base/errors';
import { causeOf } from './byte-source';

/** Turns the system's refusal to write into a message. */
export function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw writeFailure(path, error);
  }
}

export function writeFailure(path: string, error: unknown): unknown {
  const isSystemError = (error as NodeJS.ErrnoException).syscall !== undefined;
  return isSystemError ? new UserError(`Cannot write ${path}: ${causeOf(error)}.`) : error;
}
