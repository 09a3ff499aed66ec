import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './paths.mjs';
import { findOnPath, isExecutable, runNode } from './programs.mjs';

const macApplications = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
];
const playwright = join(root, 'node_modules/playwright-core');

/** Its download brings no system libraries, so it counts only if it starts. */
function playwrightsChromium() {
  if (!existsSync(join(playwright, 'package.json'))) return undefined;
  const path = createRequire(import.meta.url)(playwright).chromium.executablePath();
  return isExecutable(path) && spawnSync(path, ['--version']).status === 0 ? path : undefined;
}

export function findChromium() {
  const chosen = process.env.XRS_CHROMIUM;
  if (chosen && !isExecutable(chosen)) throw new Error(`XRS_CHROMIUM names no program: ${chosen}`);
  return (
    chosen ||
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ||
    macApplications.find(isExecutable) ||
    playwrightsChromium()
  );
}

/** Fetches Playwright's own browser if there is no other. After a failure, there is still none. */
export function downloadChromiumIfMissing() {
  if (findChromium()) return;
  try {
    runNode([join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium']);
  } catch {
    console.warn("Playwright's own browser could not be downloaded.");
  }
}
