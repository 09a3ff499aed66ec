import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { UserError, WorkStopped } from '../../../server/src/base/errors';
import { CachedDisk } from '../../../server/src/lsp/cached-disk';
import { FileSettings } from '../../../server/src/lsp/file-settings';
import { folderWith } from '../../support/command';

const perform = vi.hoisted(() => vi.fn());
vi.mock('../../../server/src/host/threads/thread', () => ({
  Thread: class {
    perform = perform;
    stop() {}
  },
}));

beforeEach(() => {
  perform.mockReset();
  vi.useFakeTimers({ toFake: ['setTimeout'] });
});
afterEach(() => vi.useRealTimers());

/** Reads a compressed file, which goes to a worker whatever its size. */
function reader(method) {
  const path = join(folderWith({ 'large.gz': gzipSync('') }), 'large.gz');
  const events = { changed() {}, reading: () => ({ report() {}, done() {} }) };
  const disk = new CachedDisk(new FileSettings(), events);
  return () => disk[method](path);
}

it.each(['read', 'readModel'])('%s tries again 30 seconds after each death of its worker', async (method) => {
  const read = reader(method);
  const content = {};
  perform
    .mockRejectedValueOnce(new WorkStopped('first'))
    .mockRejectedValueOnce(new WorkStopped('second'))
    .mockResolvedValue(content);
  for (const death of ['first', 'second']) {
    await expect(read()).rejects.toThrow(death);
    vi.advanceTimersByTime(29_999);
    await expect(read()).rejects.toThrow(death);
    vi.advanceTimersByTime(1);
  }
  expect(await read()).toBe(content);
  vi.runAllTimers();
  expect(await read()).toBe(content);
  expect(perform).toHaveBeenCalledTimes(3);
});

it('does not read a file again that is itself in error', async () => {
  const read = reader('read');
  perform.mockRejectedValue(new UserError('It is no text.'));
  await expect(read()).rejects.toThrow('It is no text.');
  vi.runAllTimers();
  await expect(read()).rejects.toThrow('It is no text.');
  expect(perform).toHaveBeenCalledTimes(1);
});
