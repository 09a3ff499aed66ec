import { expect, it } from 'vitest';
import { Pool } from '../../../../server/src/host/threads/pool';

it('fills the backlog of each worker, and leaves the rest to the calling thread', async () => {
  let started = 0;
  const pool = new Pool(() => ({ name: `worker ${++started}`, backlog: 0, stop() {} }));
  const deal = () =>
    pool.deal(2, { onWorker: async (worker) => (worker.backlog++, worker.name), here: () => 'here' });
  expect(deal()).toBe('here');
  pool.growTo(2);
  pool.growTo(2);
  expect(await Promise.all(Array.from({ length: 5 }, deal))).toEqual([
    'worker 1',
    'worker 1',
    'worker 2',
    'worker 2',
    'here',
  ]);
  pool.workers[1].backlog--;
  expect(await deal()).toBe('worker 2');
});
