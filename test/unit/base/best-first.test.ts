import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BestFirst } from '../../../server/src/base/best-first';

it('gives the best item after any pushes, pops and replacements', () => {
  const moves = fc.array(
    fc.tuple(fc.constantFrom('push', 'pop', 'replace'), fc.integer({ min: -9, max: 9 })),
  );
  fc.assert(
    fc.property(fc.nat(300), moves, (filled, moves) => {
      const heap = new BestFirst();
      const held = new Set();
      for (const [move, score] of [
        ...Array.from({ length: filled }, (_, at) => ['push', at % 7]),
        ...moves,
      ]) {
        const item = { score };
        if (move !== 'push') {
          expect(heap.bestScore).toBe(Math.max(...[...held].map(({ score }) => score)));
          if (held.size === 0) continue;
          expect(heap.best.score).toBe(heap.bestScore);
          expect(held.delete(move === 'pop' ? heap.pop() : heap.best)).toBe(true);
        }
        if (move === 'push') heap.push(item, score);
        if (move === 'replace') heap.replaceBest(item, score);
        if (move !== 'pop') held.add(item);
      }
      expect(heap.isEmpty).toBe(held.size === 0);
    }),
  );
});
