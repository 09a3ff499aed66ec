import type { Hypothesis } from './hypothesis';
import type { Constraint } from './search';

/** Allows only the hypotheses whose words stand side by side in an expected translation, under any tree. */
export function leadingTo(expected: readonly string[]): Constraint {
  const text = ` ${expected.join(' ')} `;
  const holds = (...parts: Hypothesis[]) =>
    text.includes(` ${parts.flatMap((part) => part.words()).join(' ')} `);
  return {
    allowsLeaf: (leaf) => holds(leaf),
    allowsJoin: (left, right) => holds(left, right),
    allowsGoal: ({ size }) => size === expected.length,
  };
}
