import { setTimeout as delay } from 'node:timers/promises';

/** On a busy machine, the extension alone can take a minute to start. */
export const patienceMs = 120_000;

/** For one try inside `eventually`, which starts afresh when a list or hover was opened too early. */
export const attemptMs = 15_000;

/** Repeats a check until it stops throwing, and returns its result. Past the timeout, its last error stands. */
export async function eventually(check, timeoutMs = patienceMs) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(100);
    }
  }
}
