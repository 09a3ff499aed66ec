import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UserError } from '../base/errors';
import { causeOf } from './byte-source';

const interrupts = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `work`, and then removes whatever is at `path`: also if the work fails or the process is interrupted. */
export async function removedAfter<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const remove = () => rmSync(path, { force: true, recursive: true, maxRetries: 3 });
  const interrupted = (signal: NodeJS.Signals) => {
    remove();
    process.kill(process.pid, signal);
  };
  for (const signal of interrupts) process.once(signal, interrupted);
  try {
    return await work();
  } finally {
    for (const signal of interrupts) process.off(signal, interrupted);
    remove();
  }
}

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

export function withScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
  parent = tmpdir(),
): Promise<Result> {
  const folder = writing(`to ${parent}`, () => mkdtempSync(join(parent, '.xrs-')));
  return removedAfter(folder, () => work(folder));
}
