import type { Bundle } from './forest';

/** How to combine values over derivations. `times` must be commutative. */
export interface Semiring<Value> {
  zero: Value;
  one: Value;
  /** Combines alternative derivations. */
  plus(a: Value, b: Value): Value;
  /** Combines the parts of one derivation. */
  times(a: Value, b: Value): Value;
  /** one + a + a·a + …: the value of going round a cycle any number of times. */
  star(a: Value): Value;
  /** The sum over a bundle's steps, by the forest's own scores. */
  ofBundle(bundle: Bundle): Value;
}

/** Adds scores. An impossible part makes the whole impossible, even beside one that is infinitely good. */
const addScores = (a: number, b: number) => (a === -Infinity || b === -Infinity ? -Infinity : a + b);

/** The score of the best derivation. */
export const viterbi: Semiring<number> = {
  zero: -Infinity,
  one: 0,
  plus: Math.max,
  times: addScores,
  // A cycle whose scores cancel out may come to a little more than 0 by rounding.
  star: (a) => (a > 1e-12 ? Infinity : 0),
  ofBundle: ({ best }) => best,
};

/** The number of derivations. */
export const counting: Semiring<number> = {
  zero: 0,
  one: 1,
  plus: (a, b) => a + b,
  times: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
  star: (a) => (a === 0 ? 1 : Infinity),
  ofBundle: ({ size }) => size,
};

function logAdd(a: number, b: number): number {
  const larger = Math.max(a, b);
  return Number.isFinite(larger) ? larger + Math.log1p(Math.exp(Math.min(a, b) - larger)) : larger;
}

/** The logarithm of the sum of exp(score) over derivations. It is Infinity if a cycle makes the sum diverge. */
export const logSum: Semiring<number> = {
  zero: -Infinity,
  one: 0,
  plus: logAdd,
  times: addScores,
  star: (a) => (a >= 0 ? Infinity : -Math.log(-Math.expm1(a))),
  ofBundle(bundle) {
    let total = -Infinity;
    for (let rank = 0; rank < bundle.size; rank++) total = logAdd(total, bundle.scoreAt(rank));
    return total;
  },
};
