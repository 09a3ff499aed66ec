import { expect, test } from 'vitest';
import { IntList } from '../../../server/src/base/growable';

test('a large list grows where it lies, moves when it must, and keeps its values', () => {
  const list = new IntList();
  for (let value = 0; value < 100_000; value++) list.push(value);
  const early = list.view();
  list.reserve(1_000_000);
  expect(list.values.buffer).toBe(early.buffer);
  list.reserve(early.buffer.maxByteLength / 4);
  expect(list.values.buffer).not.toBe(early.buffer);
  for (const values of [early, list.view(), structuredClone(list.view())]) {
    expect(values.length).toBe(100_000);
    expect(values.every((value, at) => value === at)).toBe(true);
  }
});
