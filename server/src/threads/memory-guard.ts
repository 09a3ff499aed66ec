import { createRequire } from 'node:module';
import { getHeapStatistics } from 'node:v8';
import type { CheckCancelled } from '../base/errors';

// When its heap is full, V8 prints a dump and aborts, and no program can catch that. But with a debugger attached
// it raises the heap's limit fourfold instead. The guard watches for that, and ends the work in good order.
// Attaching a debugger costs about 0.1 s and 5 MiB, so that waits until the heap has grown large.

const shareOfHeapThatIsLarge = 1 / 8;
const lookEveryMs = 100;
const lookEveryCalls = 64;

let guard: { onExhausted: () => void; firstLimit: number; isLarge: boolean } | undefined;
let calls = 0;

/** Calls `onExhausted`, which must end the thread, when its heap has run out. */
export function guardMemory(onExhausted: () => void): void {
  guard = { onExhausted, firstLimit: getHeapStatistics().heap_size_limit, isLarge: false };
  setInterval(lookAtHeap, lookEveryMs).unref();
}

/** For long work that never returns to the event loop, where the guard's timer cannot run. */
export const watchMemory: CheckCancelled = () => {
  if (++calls < lookEveryCalls) return;
  calls = 0;
  lookAtHeap();
};

function lookAtHeap(): void {
  if (!guard) return;
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (limit > guard.firstLimit) guard.onExhausted();
  if (guard.isLarge || used < limit * shareOfHeapThatIsLarge) return;
  guard.isLarge = true;
  try {
    attachDebugger(guard.onExhausted);
  } catch {
    // Node may be built without a debugger, or forbidden to use it. The work may still fit.
  }
}

function attachDebugger(onExhausted: () => void): void {
  const inspector: typeof import('node:inspector') = createRequire(__filename)('node:inspector');
  const isBeingDebugged = inspector.url() !== undefined;
  if (isBeingDebugged) return;
  const session = new inspector.Session();
  session.connect();
  session.on('Debugger.paused', ({ params }) =>
    params.reason === 'OOM' ? onExhausted() : session.post('Debugger.resume'),
  );
  session.post('Debugger.enable');
  // V8 would also pause, and it crashes if that is at the entry of certain functions. It never pauses in ignored scripts.
  session.post('Debugger.setBlackboxPatterns', { patterns: ['.'] });
}

/** How V8 and Node say that an array, a string or a collection cannot be allocated, or cannot grow. */
const allocationFailures = [
  /^Array buffer allocation failed/,
  /^Invalid typed array length: \d/,
  /^(Map|Set) maximum size exceeded/,
  /^Invalid string length/,
  /^Cannot create a string longer/,
  /^Failed to allocate memory/,
  /^Data cannot be cloned, out of memory/,
];

/** Whether a thrown error means that memory, or the room in one of the engine's own structures, ran out. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && allocationFailures.some((words) => words.test(error.message));
}
