// The programs that the tests and code-server need, by the names of their Debian packages.
import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium.mjs';
import { findOnPath, run } from './programs.mjs';

function hasCjkFonts() {
  if (process.platform !== 'linux') return true;
  return Boolean(spawnSync('fc-list', [':lang=zh'], { encoding: 'utf8' }).stdout?.trim());
}

// moreutils has another program of this name.
function hasGnuParallel() {
  return /GNU parallel/.test(spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout ?? '');
}

const isPresent = {
  chromium: findChromium,
  'fonts-noto-cjk': hasCjkFonts,
  'g++': () => findOnPath('g++', 'c++'),
  git: () => findOnPath('git'),
  make: () => findOnPath('make'),
  neovim: () => findOnPath('nvim'),
  parallel: hasGnuParallel,
  python3: () => findOnPath('python3'),
  ripgrep: () => findOnPath('rg'),
};

export const missingPackages = (names) => names.filter((name) => !isPresent[name]());

/** Installs those that are missing if we are root on Debian, and otherwise does nothing. */
export function installSystemPackages(names) {
  const missing = missingPackages(names);
  if (missing.length === 0 || process.getuid?.() !== 0 || !findOnPath('apt-get')) return;
  const options = { env: { DEBIAN_FRONTEND: 'noninteractive' } };
  run('apt-get', ['update', '-qq'], options);
  run('apt-get', ['install', '-qq', '-y', '--no-install-recommends', ...missing], options);
}

export function howToInstall(missing) {
  const advice = `On Debian: sudo apt-get install ${missing.join(' ')}`;
  return missing.includes('chromium') ? `${advice} (XRS_CHROMIUM may name a Chromium or Chrome)` : advice;
}

/** Installs those that are missing, or else asks for them. */
export function requireSystemPackages(names) {
  installSystemPackages(names);
  const missing = missingPackages(names);
  if (missing.length > 0) throw new Error(`Please install ${missing.join(', ')}. ${howToInstall(missing)}`);
}
