import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { writing } from './write-failure';

const interrupts = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const cleanUps = new Set<() => void>();

function listen(change: 'on' | 'off'): void {
  for (const signal of interrupts) process[change](signal, interrupted);
  // `process.exit`, as after a closed pipe, passes over every `finally`.
  process[change]('exit', cleanUpAll);
}

function cleanUpAll(): void {
  listen('off');
  for (const cleanUp of [...cleanUps].reverse()) {
    cleanUps.delete(cleanUp);
    try {
      cleanUp();
    } catch {
      // The process is ending, and the others may still succeed.
    }
  }
}

function interrupted(signal: NodeJS.Signals): void {
  cleanUpAll();
  // Windows cannot send a signal.
  if (process.platform === 'win32') process.exit(128 + constants.signals[signal]);
  process.kill(process.pid, signal);
}

/** Runs `work` and then `cleanUp`: also if the work fails, or the process exits or is interrupted. */
export async function withCleanUp<Result>(cleanUp: () => void, work: () => Promise<Result>): Promise<Result> {
  if (cleanUps.add(cleanUp).size === 1) listen('on');
  try {
    return await work();
  } finally {
    cleanUps.delete(cleanUp);
    if (cleanUps.size === 0) listen('off');
    cleanUp();
  }
}

/** On Windows a virus scanner may hold a new file for a moment, so this is tried several times. */
export function remove(path: string): void {
  rmSync(path, { force: true, recursive: true, maxRetries: 8 });
}

export function removedAfter<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  return withCleanUp(() => remove(path), work);
}

export function withScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
  parent = tmpdir(),
): Promise<Result> {
  const folder = writing(`to ${parent}`, () => mkdtempSync(join(parent, '.xrs-')));
  return removedAfter(folder, () => work(folder));
}
