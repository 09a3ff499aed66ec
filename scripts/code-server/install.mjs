import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../support/paths.mjs';
import { findOnPath, runNpmDownload } from '../support/programs.mjs';
import { requireSystemPackages } from '../support/system-packages.mjs';
import { shareServiceWorker } from './service-worker.mjs';

// This release holds VS Code 1.100.3, the oldest the extension supports, and runs on Node 20.
const version = '4.100.3';

// Its native modules load only in the Node they were compiled for.
const installFolder = join(cacheFolder, `code-server-${version}-node${process.versions.modules}`);
const entryPoint = join(installFolder, 'node_modules/code-server/out/node/entry.js');

/** The Debian packages that it needs. Its native modules are compiled when it is installed. */
export function codeServerPackages() {
  return existsSync(entryPoint) ? ['ripgrep'] : ['ripgrep', 'g++', 'make', 'python3'];
}

/** Installs code-server unless it is there already, and returns the script that starts it. */
export function installCodeServer() {
  if (process.platform === 'win32') throw new Error('code-server does not run on Windows. Use `npm start`.');
  requireSystemPackages(codeServerPackages());
  if (!existsSync(entryPoint)) installAtomically();
  linkRipgrep();
  shareServiceWorker(vscodeFolder(installFolder));
  return entryPoint;
}

// The folder gets its name last, so an interrupted install is never taken for a whole one.
function installAtomically() {
  console.log(`Installing code-server ${version} into .cache/ (once; it takes a minute or two)`);
  mkdirSync(cacheFolder, { recursive: true });
  const staging = mkdtempSync(`${installFolder}-partial-`);
  try {
    installInto(staging);
    const anotherRunFinishedFirst = existsSync(entryPoint);
    if (anotherRunFinishedFirst) return;
    rmSync(installFolder, { recursive: true, force: true });
    renameSync(staging, installFolder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

// The packages' own install scripts download binaries, so they stay off and the few needed are compiled.
function installInto(folder) {
  const vscode = vscodeFolder(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  npm(folder, 'install', '--ignore-scripts', '--save-exact', `code-server@${version}`);
  npm(folder, 'rebuild', 'argon2');
  npm(vscode, 'install', '--ignore-scripts', '--omit=dev');
  npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  npm(join(vscode, 'extensions'), 'install', '--ignore-scripts', '--omit=dev');
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
}

function linkRipgrep() {
  const binaries = join(vscodeFolder(installFolder), 'node_modules/@vscode/ripgrep/bin');
  const link = join(binaries, 'rg');
  if (existsSync(link)) return;
  mkdirSync(binaries, { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(findOnPath('rg'), link);
}

function vscodeFolder(folder) {
  return join(folder, 'node_modules/code-server/lib/vscode');
}

function npm(cwd, ...args) {
  runNpmDownload([...args, '--loglevel=error'], {
    cwd,
    env: { npm_config_build_from_source: 'true' },
  });
}
