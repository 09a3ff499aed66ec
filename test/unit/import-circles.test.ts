import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../../scripts/support/paths.mjs';
import { stronglyConnected } from '../../server/src/base/components';

const files = new Set(
  ['server/src', 'client/src'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(folder, name)),
  ),
);

/** The source files that a file imports, for their values or their types. */
function importsOf(file: string): string[] {
  return [...readFileSync(join(root, file), 'utf8').matchAll(/\b(?:from |import[ (])'(\.[^']*)'/g)]
    .map(([, specifier]) => join(dirname(file), specifier))
    .flatMap((path) => [`${path}.ts`, join(path, 'index.ts')])
    .filter((path) => files.has(path));
}

it('has no circle of imports', () => {
  expect(importsOf(join('server/src/worker.ts'))).toContain(join('server/src/engine/jobs.ts'));
  expect(stronglyConnected(files, importsOf).filter((circle) => circle.length > 1)).toEqual([]);
});
