import { setFlagsFromString } from 'node:v8';

// V8's defaults suit a program whose data is on the heap. Ours is in typed arrays, so a smaller heap is enough.

/** The newest V8 that is known to have these flags. One that lacks them would complain on standard error. */
const newestKnownV8 = 14;
const smallProcessBytes = 160 * 2 ** 20;

function setFlags(flags: string): void {
  if (Number.parseInt(process.versions.v8) <= newestKnownV8) setFlagsFromString(flags);
}

/**
 * Collects garbage sooner, which saves tens of megabytes. That costs time, so it stops once the process is large
 * anyway.
 */
export function keepHeapSmall(): void {
  setFlags('--semi-space-growth-factor=1 --heap-growing-percent=50 --incremental-marking-hard-trigger=40');
  const watch = setInterval(() => {
    if (process.memoryUsage.rss() < smallProcessBytes) return;
    setFlags('--semi-space-growth-factor=2 --heap-growing-percent=0 --incremental-marking-hard-trigger=0');
    clearInterval(watch);
  }, 100).unref();
}

/** Limits inlining, which costs megabytes on each compiler thread and does not make the search faster. */
export function keepCompilerSmall(): void {
  setFlags('--max-inlined-bytecode-size-cumulative=300');
}
