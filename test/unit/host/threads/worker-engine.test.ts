import { expect, it, onTestFinished, vi } from 'vitest';
import { resolve } from 'node:path';
import { UserError, WorkStopped } from '../../../../server/src/base/errors';
import { readModelJob } from '../../../../server/src/batch/read-jobs';
import { directEngine, grammarJob, translateJob } from '../../../../server/src/engine/jobs';
import { describeBug } from '../../../../server/src/host/io/bug-report';
import { Thread } from '../../../../server/src/host/threads/thread';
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
    engine.run(translateJob, grammar, { input: packInput(readInput('a '.repeat(words)).input), k: 1 }).then(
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

it("hands on a worker's bug with its stack, and goes on working", async () => {
  const { grammar } = await projectOf('X ::= a -> b');
  const engine = new WorkerEngine();
  onTestFinished(() => engine.stop());
  const bug = await engine.run(translateJob, grammar, { input: undefined, k: 1 }).catch((error) => error);
  expect(bug).not.toBeInstanceOf(UserError);
  expect(describeBug(bug, resolve('dist'))).toMatch(
    /a bug in xRs Workbench.*\nTypeError: .*\n +at unpackInput \(server\/src\/engine\/input\/input\.ts:\d+\)/,
  );
  await expect(engine.run(grammarJob('new', Number), grammar, 0)).rejects.toThrow('not listed in worker.ts');
  const input = packInput(readInput('a').input);
  expect((await engine.run(translateJob, grammar, { input, k: 1 })).translations[0].text).toBe('b');
});

it("hands on the user's error as the user's", async () => {
  const thread = new Thread();
  onTestFinished(() => thread.stop());
  const reading = thread.perform(readModelJob, { path: resolve('missing.arpa'), options: {} });
  await expect(reading).rejects.toBeInstanceOf(UserError);
});
