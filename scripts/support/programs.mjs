import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './paths.mjs';

const onWindows = process.platform === 'win32';

/** The arguments for `spawn` and its like. On Windows npm and code are batch files, which only a shell can start. */
export function invocation(program, args, options) {
  if (!onWindows || program.endsWith('.exe')) return [program, args, options];
  const quote = (word) => (/[\s&()^|<>]/.test(word) ? `"${word}"` : word);
  return [[program, ...args].map(quote).join(' '), [], { ...options, shell: true }];
}

/** Runs a program to its end, showing its output, and throws if it fails. */
export function run(program, args, { input, env, cwd = root } = {}) {
  const stdio = [input === undefined ? 'inherit' : 'pipe', 'inherit', 'inherit'];
  const { error, status, signal } = spawnSync(
    ...invocation(program, args, { cwd, input, env: { ...process.env, ...env }, stdio }),
  );
  if (status !== 0) {
    const reason = error?.message ?? signal ?? `exit code ${status}`;
    throw new Error(`\`${[program, ...args].join(' ')}\` failed: ${reason}`);
  }
}

export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of the first of these programs that is on PATH. */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = onWindows ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(isExecutable);
}

export function runNode(args, options) {
  run(process.execPath, args, options);
}

export function hasDisplay({ platform, env } = process) {
  return platform !== 'linux' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** npm gives up when a connection drops in mid-answer. What it has fetched is cached, so the next try is short. */
export function runNpmDownload(args, options) {
  for (let triesLeft = 2; ; triesLeft--) {
    try {
      return run('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], options);
    } catch (error) {
      if (triesLeft === 0) throw error;
      console.error(`${error.message}. Trying again.`);
    }
  }
}
