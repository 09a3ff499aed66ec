import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { messageOf } from '../../../server/src/base/errors';
import type { Trained } from '../../../server/src/training/training-run';
import { engineFlags } from '../engine-flags';

export type { Trained };

type TrainingEvent = ({ event: 'done' } & Trained) | { event: 'progress'; step: string; fraction: number };

export type Outcome =
  ({ kind: 'done' } & Trained) | { kind: 'cancelled' } | { kind: 'failed'; cause: string };

export interface Listener {
  progress(step: string, fraction: number): void;
  message(line: string): void;
}

/** How long a cancelled run has to clean up before it is killed. */
const cleanUpTimeoutMs = 15_000;

function eventIn(line: string): TrainingEvent | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Runs `xrs train --json`, and resolves when the process has gone. */
export async function runTraining(
  command: string,
  args: string[],
  listener: Listener,
  signal: AbortSignal,
): Promise<Outcome> {
  const child = fork(command, args, {
    // The extension host's own flags, such as its debug port, are not for the child.
    execArgv: engineFlags(),
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let trained: Trained | undefined;
  let cause: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  const read = (input: Readable, take: (line: string) => void) =>
    once(createInterface({ input }).on('line', take), 'close');
  // Windows has no SIGTERM, so the command stops when its channel closes.
  const cancel = () => {
    if (child.connected) child.disconnect();
    timer = setTimeout(() => child.kill('SIGKILL'), cleanUpTimeoutMs);
  };
  signal.addEventListener('abort', cancel);
  try {
    // Node sends no `close` event after `disconnect`.
    const [[status, killedBy]] = await Promise.all([
      once(child, 'exit'),
      read(child.stdout!, (line) => {
        const event = eventIn(line);
        if (event?.event === 'progress') listener.progress(event.step, event.fraction);
        else if (event?.event === 'done') trained = event;
        else listener.message(line);
      }),
      read(child.stderr!, (line) => {
        cause = /^(?:xrs|error): (.*)/.exec(line)?.[1] ?? cause;
        listener.message(line);
      }),
    ]);
    if (trained) return { ...trained, kind: 'done' };
    if (signal.aborted) return { kind: 'cancelled' };
    const ending = killedBy
      ? `It was stopped by ${killedBy}; memory may have run out.`
      : `It ended with status ${status}.`;
    return { kind: 'failed', cause: (status === 2 && cause) || ending };
  } catch (error) {
    return { kind: 'failed', cause: `It could not be started: ${messageOf(error)}` };
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
  }
}
