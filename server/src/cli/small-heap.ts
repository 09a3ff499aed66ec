import { getHeapStatistics, setFlagsFromString } from 'node:v8';

/** The newest V8 that is known to have these flags. One that lacks them would complain on standard error. */
const newestEngine = 14;
const smallHeapBytes = 64 * 2 ** 20;

/**
 * Tables and models lie outside the heap, and a search keeps little in it, yet V8 lets tens of megabytes of garbage
 * gather. This holds it back, until the heap turns out to be large and frequent collections would cost time.
 */
export function keepHeapSmall(): void {
  if (Number.parseInt(process.versions.v8) > newestEngine) return;
  setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=50');
  const watch = setInterval(() => {
    if (getHeapStatistics().used_heap_size < smallHeapBytes) return;
    setFlagsFromString('--semi-space-growth-factor=2 --heap-growing-percent=0');
    clearInterval(watch);
  }, 100).unref();
}
