import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { ReadingCache } from '../../../../server/src/host/io/reading-cache';
import { readSnapshot, snapshotOf } from '../../../../server/src/host/io/snapshot';
import { folderWith } from '../../../support/command';
import { readText } from '../../../support/memory';
import { runs } from '../../../support/runs';

it('a snapshot gives back a grammar file, and nothing once a byte of it is changed or lost', async () => {
  const path = join(folderWith({}), 'snapshot');
  const file = readText('r1: A(a x1:B) -> x1 猫 {f=0.5 align="0-0"}\nB(b) -> {prob=0.5}\nbroken (');
  const bytes = Buffer.concat(snapshotOf(file));
  const readBack = (content) => (writeFileSync(path, content), readSnapshot(path));
  expect(await readBack(bytes)).toEqual(file);
  await fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), async (at, change) => {
      expect(await readBack(bytes.with(at, bytes[at] ^ change))).toBeUndefined();
      expect(await readBack(bytes.subarray(0, at))).toBeUndefined();
    }),
    // Byte 16 says where the description ends and the arrays begin.
    { numRuns: runs(100), examples: [1, 2, 4, 8].map((change) => [16, change]) },
  );
});

it('the cache serves only what was read in the same way from the same file, and survives its own loss', async () => {
  const folder = folderWith({ table: 'one' });
  const [path, cacheFolder] = [join(folder, 'table'), join(folder, 'cache')];
  const entries = () => readdirSync(cacheFolder).filter((name) => name.endsWith('.snapshot'));
  let readings = 0;
  const read = async () => ({
    text: readFileSync(path, 'utf8'),
    reading: ++readings,
    bulk: new Float64Array(1 << 20),
  });
  const through = (way = '', keeps = false) =>
    new ReadingCache(cacheFolder).through(path, way, read, () => keeps);

  await through('', true);
  await vi.waitFor(() => expect(entries()).toHaveLength(1), { timeout: 60_000 });
  expect(await through()).toHaveProperty('reading', 1);
  expect(await through('another way')).toHaveProperty('reading', 2);

  // The same size, and the same time of modification.
  const { atime, mtime } = statSync(path);
  writeFileSync(path, 'two');
  utimesSync(path, atime, mtime);
  expect(await through()).toHaveProperty('text', 'two');

  rmSync(cacheFolder, { recursive: true });
  writeFileSync(cacheFolder, 'not even a folder');
  expect(await through('', true)).toHaveProperty('text', 'two');
});
