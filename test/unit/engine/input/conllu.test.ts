import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readConllu } from '../../../../server/src/engine/input/conllu';
import { firstInCycle, isProjective } from '../../../../server/src/engine/input/dependencies';
import { mutated } from '../../../support/mutations';
import { conllu } from '../../../support/synthesis.mjs';
import { runs } from '../../../support/runs';

const row = (id, form, tag = '_', head = '_') =>
  [id, form, '_', tag, 'Own', '_', head, 'rel', '_', '_'].join('\t');

it('reads past comments, multiword tokens and empty nodes, and splits a form with a space', () => {
  const lines = [
    '# text',
    row('1-2', 'ab'),
    row(1, 'a', 'A', 3),
    row(2, 'b c', 'B', 0),
    row(2.1, 'e'),
    row(3, 'd', '_', 2),
  ];
  expect(readConllu(lines)).toEqual({
    words: ['a', 'b', 'c', 'd'],
    dependencies: {
      heads: [3, -1, 1, 1],
      tags: ['A', 'B', 'B', 'Own'],
      relations: ['rel', 'rel', 'flat', 'rel'],
    },
  });
});

it('keeps a tree that is not projective', () => {
  const { dependencies } = readConllu(conllu('a/X/3 b/X/0 c/X/2').split('\n'));
  expect([dependencies.heads, isProjective(dependencies.heads)]).toEqual([[2, -1, 1], false]);
});

it.each([
  [[row(1, 'a', 'A', 0), row(1, 'b', 'A', 0)], 1, 'Expected word 2'],
  [[row(1, 'a', 'A', 0), row(2, 'b', 'A', 3)], 1, 'neither 0 nor a word'],
  [[row(1, 'a', 'A', 0), row(2, 'b', 'A')], 1, 'neither 0 nor a word'],
  [['#', row(1, 'a', 'A', 2), row(2, 'b', 'A', 1)], 1, 'lead back'],
  [[row(1, 'a'), '2 b _ _ _ _ _ _ _ _'], 1, 'ten columns'],
  [[row(1, ' ')], 0, 'empty'],
])('names the row with an error: %j', (lines, at, message) => {
  expect(readConllu(lines)).toEqual({ row: at, message: expect.stringContaining(message) });
});

it('gives a sound tree or a message for any text', () => {
  fc.assert(
    fc.property(mutated([conllu('a/X/2 b/Y/0 c/Z/1')]), (text) => {
      const { message, words, dependencies } = readConllu(text.split('\n'));
      expect(message ?? words).toBeDefined();
      if (!dependencies) return;
      for (const list of Object.values(dependencies)) expect(list).toHaveLength(words.length);
      expect(dependencies.heads.every((head) => head >= -1 && head < words.length)).toBe(true);
      expect(firstInCycle(dependencies.heads)).toBeUndefined();
    }),
    { numRuns: runs(3000) },
  );
});
