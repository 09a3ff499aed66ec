import { codeServerPackages } from '../code-server/install.mjs';
import { howToInstall, missingPackages } from './system-packages.mjs';

/** The exit status of a step that could not be run, as in Automake. */
export const skippedStatus = 77;

export const isCI = (env = process.env) => Boolean(env.CI) && env.CI !== 'false';

export const browserPackages = ['chromium', 'fonts-noto-cjk'];

/** What some tests need besides Node: Debian packages, and why Windows will not do. */
export const needs = {
  browser: () => ({
    packages: [...browserPackages, ...codeServerPackages()],
    notOnWindows: 'code-server does not run on Windows',
  }),
  neovim: () => ({ packages: ['neovim'], notOnWindows: 'the test links the command as on Unix' }),
  parallel: () => ({ packages: ['parallel'], notOnWindows: 'GNU parallel does not run on Windows' }),
  git: () => ({ packages: ['git'] }),
};

/** Why tests with this need must be skipped; undefined if they can run. In CI a missing package is an error. */
export function whySkipped(
  { packages, notOnWindows },
  { platform, env } = process,
  missingOf = missingPackages,
) {
  if (platform === 'win32' && notOnWindows) return notOnWindows;
  const missing = missingOf(packages);
  if (missing.length === 0) return undefined;
  const reason = `this machine lacks ${missing.join(', ')}. ${howToInstall(missing)}`;
  if (isCI(env)) throw new Error(`CI must run every test, but ${reason}`);
  return reason;
}
