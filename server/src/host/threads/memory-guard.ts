import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { lazy } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';

// When its heap is full, V8 prints a dump and aborts, and no program can catch that. So the guard looks at the heap
// now and then, and ends the work in good order just before.

/** Past the first share of the limit, garbage is collected. If more than the second is left, memory has run out. */
const [shareToCollectAt, shareThatIsFull] = [0.9, 0.8];
/** Nothing here fills the heap faster, so the timer can sleep long while there is much room. */
const mostBytesPerMs = 2 ** 20;
const lookEveryCalls = 64;

let onExhausted: (() => void) | undefined;
let calls = 0;

/** What long-lived objects may take. V8 reports only its sum with the young generation, which is small unless a flag shrinks the rest. */
const heapLimit = lazy(() => {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const stated = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1);
  const reported = 0.95 * getHeapStatistics().heap_size_limit;
  return Math.min(reported, Number(stated?.[1]) * 2 ** 20 || Infinity);
});

const garbageCollector = lazy((): (() => void) => {
  setFlagsFromString('--expose-gc');
  return runInNewContext('globalThis.gc') ?? (() => {});
});

const usedBytes = () => getHeapStatistics().used_heap_size;

function lookAtHeap(): void {
  if (!onExhausted || usedBytes() < shareToCollectAt * heapLimit()) return;
  garbageCollector()();
  if (usedBytes() > shareThatIsFull * heapLimit()) onExhausted();
}

function keepLooking(): void {
  lookAtHeap();
  const room = shareToCollectAt * heapLimit() - usedBytes();
  setTimeout(keepLooking, Math.max(1, room / mostBytesPerMs)).unref();
}

/** Calls `endThread` when this thread's heap is about to run out. */
export function guardMemory(endThread: () => void): void {
  onExhausted = endThread;
  keepLooking();
}

/** For long work that never returns to the event loop, where the guard's timer cannot run. */
export const watchMemory: CheckCancelled = () => {
  if (++calls < lookEveryCalls) return;
  calls = 0;
  lookAtHeap();
};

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
