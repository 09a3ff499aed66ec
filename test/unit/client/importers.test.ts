import { expect, it } from 'vitest';
import { outermostImporter } from '../../../client/src/testing/importers';

it('finds the outermost importer of a file, in any order and through cycles', () => {
  const imports = new Map(
    Object.entries({ top: ['mid'], mid: ['leaf', 'loop'], loop: ['mid'], other: ['leaf'] }),
  );
  expect(outermostImporter('leaf', imports)).toBe('top');
  expect(outermostImporter('loop', new Map([...imports].reverse()))).toBe('top');
  expect(outermostImporter('alone', imports)).toBe('alone');
});
