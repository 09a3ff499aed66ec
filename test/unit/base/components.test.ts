import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stronglyConnected } from '../../../server/src/base/components';

it('groups the vertices that reach one another, successors first', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(6), { maxLength: 2 }), { minLength: 7, maxLength: 7 }), (arcs) => {
      const reaches = (from, to) => {
        const reached = new Set([from]);
        for (const vertex of reached) for (const next of arcs[vertex]) reached.add(next);
        return reached.has(to);
      };
      const components = stronglyConnected(arcs.keys(), (vertex) => arcs[vertex]);
      const placeOf = (vertex) => components.findIndex((component) => component.includes(vertex));
      for (const a of arcs.keys()) {
        for (const b of arcs.keys()) {
          expect(placeOf(a) === placeOf(b)).toBe(reaches(a, b) && reaches(b, a));
          if (reaches(a, b)) expect(placeOf(a)).toBeGreaterThanOrEqual(placeOf(b));
        }
      }
    }),
  );
});
