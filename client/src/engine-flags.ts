/**
 * Node's flags for the processes that the extension starts. Under Electron, all threads of a process share 4 GiB
 * for their heaps, and exhausting that aborts the process. With a lower limit per thread, only that thread fails.
 */
export function engineFlags(): string[] {
  return process.versions.electron ? ['--max-old-space-size=3072'] : [];
}
