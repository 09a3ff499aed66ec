import * as vscode from 'vscode';
import { Cancelled } from '../../server/src/base/errors';

/** Work that ends sooner than this shows no notification. */
const slowMs = 600;

/** Says how much of the work is done. */
export type ReportProgress = (done: number, total: number) => void;

/**
 * Runs work and, if it turns out slow, shows a notification with a Cancel button. Rejects with `Cancelled` as soon as
 * that is pressed or `outdated` is cancelled, also if the server is still reading the grammar.
 */
export async function withSlowProgress<Result>(
  title: string,
  work: (token: vscode.CancellationToken, report: ReportProgress) => Promise<Result>,
  outdated?: vscode.CancellationToken,
): Promise<Result> {
  const source = new vscode.CancellationTokenSource();
  const listener = outdated?.onCancellationRequested(() => source.cancel());
  let count: [done: number, total: number] | undefined;
  let showCount = () => {};
  const outcome = new Promise<Result>((resolve, reject) => {
    source.token.onCancellationRequested(() => reject(new Cancelled()));
    work(source.token, (done, total) => {
      count = [done, total];
      showCount();
    }).then(resolve, reject);
  });

  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  const timer = setTimeout(() => {
    void vscode.window.withProgress(options, (bar, cancelButton) => {
      cancelButton.onCancellationRequested(() => source.cancel());
      let shownPercent = 0;
      showCount = () => {
        if (!count || count[1] <= 1) return;
        const [done, total] = count;
        const increment = Math.max(0, (100 * done) / total - shownPercent);
        shownPercent += increment;
        bar.report({ message: `${done} of ${total}`, increment: increment || undefined });
      };
      showCount();
      return outcome.catch(() => {});
    });
  }, slowMs);
  try {
    return await outcome;
  } finally {
    clearTimeout(timer);
    listener?.dispose();
  }
}

/** For `catch`, where a cancelled command simply ends. */
export function undefinedIfCancelled(error: unknown): undefined {
  if (error instanceof Cancelled) return undefined;
  throw error;
}
