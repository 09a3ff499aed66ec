import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe } from 'vitest';

const folder = resolve(import.meta.dirname, '../../../shared/data');

export const dataPath = (name) => resolve(folder, name);

/** Tests on the real data, which lies beside the checkout and is no part of it. */
export function describeWithData(title, tests) {
  if (existsSync(folder)) return describe(title, tests);
  console.warn(`Skipped, as ../shared/data is not there: ${title}`);
  return describe.skip(title, tests);
}
