import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/support/paths.mjs';

/** Where a test's screenshot goes. */
export function screenshotPath(name) {
  const folder = process.env.XRS_SCREENSHOTS ?? join(root, '.cache/screenshots');
  mkdirSync(folder, { recursive: true });
  return join(folder, `${name}.png`);
}

/** XRS_THEME=dark shows the same steps in the dark theme. */
export const theme = process.env.XRS_THEME ?? 'light';
