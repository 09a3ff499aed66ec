import { expect, test } from 'vitest';
import { limits } from '../../../../server/src/base/limits';
import { TableBuilder } from '../../../../server/src/engine/grammar/table-builder';

test.each([
  [
    'too many symbols',
    ({ vocabulary }) => (vocabulary.symbols.length = limits.symbols + 1),
    /^t:8: .* 16,000,000/,
  ],
  [
    'too many tokens',
    ({ tokens }) => (tokens.length = limits.tablePositions + 1),
    /^t:8: .*too large to hold/,
  ],
])('a table with %s is refused at its line', (_, fill, message) => {
  const builder = new TableBuilder('t');
  fill(builder);
  expect(() => builder.endRule(0, 7)).toThrow(message);
});
