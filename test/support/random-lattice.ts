import fc from 'fast-check';

const arc = (most) =>
  fc.record({
    word: fc.constantFrom('a', 'a', 'b'),
    length: fc.integer({ min: 1, max: most }),
    cost: fc.constantFrom(0, 0, -0.3, -1.7, 0.45),
  });

/** Small lattices in which many paths spell the same words. With `longestArc` 1 they are confusion networks. */
export const lattices = (longestArc = 2) =>
  fc
    .array(fc.array(arc(longestArc), { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 5 })
    .map((columns) => latticeOfColumns(columns));

/** Each column lists the arcs that leave one position, as `{ word, length, cost }`. */
export const latticeOfColumns = (columns) => ({
  end: columns.length,
  arcs: columns.flatMap((arcs, from) =>
    arcs.map(({ word, length, cost }) => ({
      from,
      to: Math.min(from + length, columns.length),
      word,
      features: [['LatticeCost_0', cost]],
    })),
  ),
});

/** Every path, with its arcs, its words and the sum of its arcs' numbers. */
export function pathsOf({ end, arcs }) {
  const from = (position) =>
    position === end
      ? [[]]
      : arcs
          .filter((arc) => arc.from === position)
          .flatMap((arc) => from(arc.to).map((rest) => [arc, ...rest]));
  return from(0).map((path) => ({
    arcs: path,
    words: path.map(({ word }) => word),
    cost: path.flatMap(({ features = [] }) => features).reduce((sum, [, value]) => sum + value, 0),
  }));
}
