import { setFlagsFromString } from 'node:v8';

// V8's defaults suit a program whose data is in its heap. Ours lies in typed arrays, and a search keeps little else.

/** The newest V8 that is known to have these flags. One that lacks them would complain on standard error. */
const newestEngine = 14;
const smallProcessBytes = 160 * 2 ** 20;

function setFlags(flags: string): void {
  if (Number.parseInt(process.versions.v8) <= newestEngine) setFlagsFromString(flags);
}

/** Tens of megabytes of garbage would gather. Preventing that costs time, so it ends once the process is large anyway. */
export function keepHeapSmall(): void {
  setFlags('--semi-space-growth-factor=1 --heap-growing-percent=50 --incremental-marking-hard-trigger=40');
  const watch = setInterval(() => {
    if (process.memoryUsage.rss() < smallProcessBytes) return;
    setFlags('--semi-space-growth-factor=2 --heap-growing-percent=0 --incremental-marking-hard-trigger=0');
    clearInterval(watch);
  }, 100).unref();
}

/** The search runs no faster for deep inlining, which takes the compiler megabytes on each of its threads. */
export function keepCompilerSmall(): void {
  setFlags('--max-inlined-bytecode-size-cumulative=300');
}
