/**
 * Node's flags for the processes that the extension starts. Under Electron, all threads of a process share 4 GiB
 * for their heaps, and to exhaust that aborts it. With a lower limit, a thread that outgrows it fails alone.
 */
export function engineFlags(): string[] {
  return process.versions.electron ? ['--max-old-space-size=3072'] : [];
}
