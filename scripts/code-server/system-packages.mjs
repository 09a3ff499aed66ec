import { spawnSync } from 'node:child_process';
import { findOnPath, isExecutable, run } from '../support/programs.mjs';

const macApplications = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
];

export function findChromium() {
  const chosen = process.env.XRS_CHROMIUM;
  if (chosen && !isExecutable(chosen)) throw new Error(`XRS_CHROMIUM names no program: ${chosen}`);
  return (
    chosen ||
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ||
    macApplications.find(isExecutable)
  );
}

function hasCjkFonts() {
  if (process.platform !== 'linux') return true;
  return Boolean(spawnSync('fc-list', [':lang=zh'], { encoding: 'utf8' }).stdout?.trim());
}

const isPresent = {
  chromium: findChromium,
  'fonts-noto-cjk': hasCjkFonts,
  parallel: () => findOnPath('parallel'),
  ripgrep: () => findOnPath('rg'),
};

/** Installs those of these Debian packages that are missing if we are root, and otherwise asks for them. */
export function requireSystemPackages(...names) {
  const missing = names.filter((name) => !isPresent[name]());
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0 || !findOnPath('apt-get')) {
    const advice = [
      `Please install ${missing.join(', ')}. On Debian:`,
      `  sudo apt-get install ${missing.join(' ')}`,
    ];
    if (missing.includes('chromium')) advice.push('Or set XRS_CHROMIUM to the path of Chromium or Chrome.');
    throw new Error(advice.join('\n'));
  }
  const options = { env: { DEBIAN_FRONTEND: 'noninteractive' } };
  run('apt-get', ['update', '-qq'], options);
  run('apt-get', ['install', '-qq', '-y', '--no-install-recommends', ...missing], options);
}
