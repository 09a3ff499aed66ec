import { SingleBar } from 'cli-progress';
import { fileName } from '../base/wording';
import type { OnProgress } from '../host/io/byte-source';

const showAfterMs = 500;
let bar: SingleBar | undefined;

/** Other output must not land in the middle of the bar. It comes back with the next progress. */
export function hideProgress(): void {
  bar?.stop();
  bar = undefined;
}

/** Shows a bar on standard error, if that is a terminal and the work takes a while. */
export async function withProgress<Result>(
  work: (onProgress?: OnProgress) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  const started = performance.now();
  try {
    return await work((path, fraction) => {
      if (performance.now() - started < showAfterMs) return;
      if (!bar) {
        bar = new SingleBar({
          format: '{bar} {percentage}% {name}',
          clearOnComplete: true,
          linewrap: true,
          barsize: 30,
        });
        bar.start(1, fraction, { name: '' });
      }
      bar.update(fraction, {
        name: fileName(path)
          .replace(/\p{Cc}/gu, '')
          .slice(0, 40),
      });
    });
  } finally {
    hideProgress();
  }
}
