import { setFlagsFromString } from 'node:v8';

/** The newest V8 that is known to have these flags. One that lacks them would complain on standard error. */
const newestEngine = 14;
const smallProcessBytes = 160 * 2 ** 20;

/**
 * Tables and models lie outside the heap, and a search keeps little in it, yet V8 lets tens of megabytes of garbage
 * gather. This holds it back for as long as that would be a good part of the process. It costs some time.
 */
export function keepHeapSmall(): void {
  if (Number.parseInt(process.versions.v8) > newestEngine) return;
  setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=50');
  const watch = setInterval(() => {
    if (process.memoryUsage.rss() < smallProcessBytes) return;
    setFlagsFromString('--semi-space-growth-factor=2 --heap-growing-percent=0');
    clearInterval(watch);
  }, 100).unref();
}
