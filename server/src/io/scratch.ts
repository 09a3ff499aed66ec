import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UserError } from '../base/errors';
import { causeOf } from './byte-source';

const interrupts = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const cleanUps: (() => void)[] = [];

function interrupted(signal: NodeJS.Signals): void {
  for (const one of interrupts) process.off(one, interrupted);
  for (const cleanUp of cleanUps.splice(0).reverse()) cleanUp();
  process.kill(process.pid, signal);
}

/** Runs `work` and then `cleanUp`: also if the work fails or the process is interrupted. */
export async function withCleanUp<Result>(cleanUp: () => void, work: () => Promise<Result>): Promise<Result> {
  if (cleanUps.push(cleanUp) === 1) for (const signal of interrupts) process.on(signal, interrupted);
  try {
    return await work();
  } finally {
    cleanUps.splice(cleanUps.indexOf(cleanUp), 1);
    if (cleanUps.length === 0) for (const signal of interrupts) process.off(signal, interrupted);
    cleanUp();
  }
}

export function removedAfter<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  return withCleanUp(() => rmSync(path, { force: true, recursive: true, maxRetries: 3 }), work);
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
