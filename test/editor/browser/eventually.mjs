import { setTimeout as delay } from 'node:timers/promises';

/** Repeats a check until it stops throwing, and returns its result. Past the timeout, its last error stands. */
export async function eventually(check, timeoutMs = 30_000) {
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
