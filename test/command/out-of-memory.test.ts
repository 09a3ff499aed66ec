import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { isOutOfMemory } from '../../server/src/host/threads/memory-guard';
import { command, folderWith } from '../support/command';

const files = {
  'g.xrs': 'X ::= x1:X x2:X -> x1 x2\nX ::= x1:X x2:X -> x2 x1\nX ::= mavi -> blue\nX ::= kapi -> door\n',
  'in.txt': `${'mavi mavi kapi mavi kapi '.repeat(4)}\n`,
  'tests.xrs': `import "g.xrs"\ntest ${'mavi '.repeat(1000)}\n`,
  'many.xrs': Array.from({ length: 100_000 }, (_, at) => `test word${at} => other${at}\n`).join(''),
  'no-buffers.cjs': `globalThis.SharedArrayBuffer = new Proxy(SharedArrayBuffer, {
    construct: (Real, [bytes]) => new Real(bytes > 2 ** 16 ? 2 ** 52 : bytes),
  });`,
  'large.xrs': Array.from({ length: 30_000 }, (_, at) => `X ::= a${at} -> b\n`).join(''),
};

function runWith(flags, args) {
  const cwd = folderWith(files);
  const result = spawnSync(process.execPath, [...flags, command, ...args], { cwd, encoding: 'utf8' });
  expect(readdirSync(cwd).sort()).toEqual(Object.keys(files).sort());
  return result;
}

it.each([
  ['translate', ['g.xrs', 'in.txt', '-k', '100000'], 'Lower -k'],
  ['explain', ['g.xrs', 'mavi '.repeat(1000)], 'Shorten the input'],
  ['test', ['tests.xrs'], 'Shorten the longest tests'],
  ['lint', ['many.xrs'], 'Split the file'],
])('xrs %s says in one line that the heap is full, and what to lower', (name, args, advice) => {
  expect(runWith(['--max-old-space-size=32'], [name, ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(new RegExp(`^xrs: memory ran out\\. ${advice}.*\n$`)),
  });
});

it('says the same when a typed array cannot be allocated', () => {
  expect(runWith(['--require', './no-buffers.cjs'], ['translate', 'large.xrs', 'in.txt'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^xrs: memory ran out\. Lower.*\n$/),
  });
});

it("tells the engine's failures to allocate from other errors", () => {
  const thrownBy = (work) => {
    try {
      work();
    } catch (error) {
      return error;
    }
  };
  const failures = [
    () => new ArrayBuffer(2 ** 52),
    () => 'ab'.repeat(2 ** 30),
    () => new Int32Array(2 ** 52),
  ];
  expect(failures.map(thrownBy).map(isOutOfMemory)).toEqual([true, true, true]);
  const mistakes = [() => new Int32Array(-1), () => new Array(1.5), () => JSON.parse('out of memory')];
  expect(mistakes.map(thrownBy).map(isOutOfMemory)).toEqual([false, false, false]);
});
