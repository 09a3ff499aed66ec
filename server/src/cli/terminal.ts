import { once } from 'node:events';
import { inPieces, type Pieces } from '../host/io/pieces';
import { hideProgress } from './progress';

export const ExitStatus = { fine: 0, foundErrors: 1, couldNotRun: 2 } as const;

/** Replaces control characters, so that users' text cannot send escape sequences to the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\ufffd');
}

/** Prints a line on standard error. */
export function note(message: string): void {
  hideProgress();
  process.stderr.write(`${printable(message)}\n`);
}

/** Writes to standard output, and waits whenever its buffer is full. */
export async function writePieces(pieces: Pieces): Promise<void> {
  for await (const piece of pieces) {
    if (process.stdout.isTTY) hideProgress();
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
  }
}

export function writeLines(lines: Iterable<string>): Promise<void> {
  return writePieces(inPieces(lines));
}
