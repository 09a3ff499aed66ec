import { expect, it } from 'vitest';
import { InOrder } from '../../../../server/src/host/threads/in-order';

it('holds a result back until those before it have come', async () => {
  const taken = [];
  const results = new InOrder((result) => void taken.push(result));
  let finish;
  results.add('first');
  results.add(new Promise((resolve) => (finish = resolve)));
  results.add('third');
  await results.settle(2);
  expect(taken).toEqual(['first']);
  finish('second');
  await results.settle();
  expect(taken).toEqual(['first', 'second', 'third']);
});

it('throws a failure in its turn', async () => {
  const taken = [];
  const results = new InOrder((result) => void taken.push(result));
  results.add(new Promise((resolve) => setTimeout(resolve, 5, 'slow')));
  results.add(Promise.reject(new Error('No more.')));
  await expect(results.settle()).rejects.toThrow('No more.');
  expect(taken).toEqual(['slow']);
});

it("lets a worker's reply in even when nothing has to be waited for", async () => {
  const results = new InOrder(() => {});
  let hasReplied = false;
  setImmediate(() => (hasReplied = true));
  results.add('done here');
  await results.settle(10);
  expect(hasReplied).toBe(true);
});
