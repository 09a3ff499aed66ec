import { once } from 'node:events';
import { hideProgress } from './progress';

export const ExitStatus = { fine: 0, faults: 1, couldNotRun: 2 } as const;

/** Users' text must not act on the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\ufffd');
}

export function note(message: string): void {
  hideProgress();
  process.stderr.write(`${printable(message)}\n`);
}

/** Writes results in large pieces, and waits while the reader is behind. */
export async function writeLines(lines: Iterable<string>): Promise<void> {
  let pending = '';
  const flush = async () => {
    if (process.stdout.isTTY) hideProgress();
    const hasRoom = process.stdout.write(pending);
    pending = '';
    if (!hasRoom) await once(process.stdout, 'drain');
  };
  for (const line of lines) {
    pending += `${line}\n`;
    if (pending.length > 1 << 16) await flush();
  }
  if (pending !== '') await flush();
}
