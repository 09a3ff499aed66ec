import { expect, test } from 'vitest';
import { limits } from '../../../../server/src/base/limits';
import { RuleTable } from '../../../../server/src/engine/grammar/rule-table';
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

test('keeps the names of the rules that have one', () => {
  const names = [undefined, 'r1', undefined, undefined, '規則 𠮷', undefined];
  const rule = { shape: 'string', root: 'A', source: [], target: [], count: 1, features: [], alignment: [] };
  const builder = new TableBuilder('table');
  names.forEach((name, line) => builder.add({ ...rule, name }, line));
  const table = RuleTable.of(builder.finish());
  expect(names.map((_, rule) => table.name(rule))).toEqual(names);
});
