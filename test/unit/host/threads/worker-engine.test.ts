import { expect, it, onTestFinished, vi } from 'vitest';
import { directEngine, WorkStopped } from '../../../../server/src/ide/jobs';
import { TestResults } from '../../../../server/src/ide/testing/results';
import { packInput, readInput } from '../../../../server/src/engine/input/input';
import { WorkerEngine } from '../../../../server/src/host/threads/worker-engine';
import { projectOf } from '../../../support/memory';

// The built worker, with a small heap.
vi.mock('node:worker_threads', async (original) => {
  const { Worker } = await original<typeof import('node:worker_threads')>();
  return {
    Worker: class extends Worker {
      constructor() {
        super('./dist/worker.js', { resourceLimits: { maxOldGenerationSizeMb: 32 } });
      }
    },
  };
});

it('gives a new worker the jobs that were sent ahead to one that died', async () => {
  const { grammar } = await projectOf('X ::= a -> b\nglue');
  const engine = new WorkerEngine({ sendsAhead: true });
  onTestFinished(() => engine.stop());
  const translate = (words) =>
    engine.run('translate', grammar, { input: packInput(readInput('a '.repeat(words)).input), k: 1 }).then(
      ({ translations }) => translations[0].text,
      ({ message }) => message,
    );
  expect(await Promise.all([1, 1000, 2, 3].map(translate))).toEqual([
    'b',
    expect.stringMatching(/^The work stopped: it ran out of memory\. Shorten/),
    'b b',
    'b b b',
  ]);
});

it('tries a test whose worker died again, but only when asked to', async () => {
  const project = await projectOf('X ::= a -> b\ntest a');
  const [results, [test]] = [TestResults.of(project), project.root.tests];
  await results.run(test, { run: () => Promise.reject(new WorkStopped('It died.')) });
  expect(await results.run(test, directEngine)).toEqual({ error: 'It died.' });
  expect(results.forgetIfStopped(test)).toBe(true);
  expect((await results.run(test, directEngine)).decoded.translations[0].text).toBe('b');
  expect(results.forgetIfStopped(test)).toBe(false);
});
