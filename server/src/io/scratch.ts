import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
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

export function removedAfter<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  return withCleanUp(() => rmSync(path, { force: true, recursive: true, maxRetries: 3 }), work);
}

export function withScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
  parent = tmpdir(),
): Promise<Result> {
  const folder = writing(`to ${parent}`, () => mkdtempSync(join(parent, '.xrs-')));
  return removedAfter(folder, () => work(folder));
}
