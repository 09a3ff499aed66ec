import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { resolve } from 'node:path';
import { root } from '../../scripts/support/paths.mjs';

export const xrs = [process.execPath, resolve(root, 'dist/xrs.js')];
export const dataPath = (name) => resolve(root, '../shared/data', name);
export const hasData = existsSync(dataPath(''));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs a whole process under GNU time. `pinned` keeps all its threads on one core. */
export function measure(command, { cwd, inputFile, pinned = false } = {}) {
  const input = inputFile ? openSync(inputFile) : 'ignore';
  const args = ['-f', '\n%e %M %U %S', ...(pinned ? ['taskset', '-c', '0'] : []), ...command];
  const run = spawnSync('time', args, {
    cwd,
    stdio: [input, 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  if (inputFile) closeSync(input);
  if (run.error) throw new Error(`The benchmarks need GNU time: ${run.error.message}`);
  if (run.status !== 0) throw new Error(`${command.join(' ')} failed:\n${run.stderr.slice(-2000)}`);
  const [seconds, kibibytes, user, system] = run.stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, mebibytes: Math.round(kibibytes / 1024), stdout: run.stdout };
}

/** Measures the contenders in turn, several times over, since a machine's speed drifts. */
export function compare(contenders, rounds = 3) {
  const runs = Array.from({ length: rounds }, () =>
    Object.values(contenders).map((contender) => contender()),
  );
  const figures = (at) => ({
    seconds: median(runs.map((round) => round[at].seconds)),
    MiB: median(runs.map((round) => round[at].mebibytes)),
  });
  console.table(Object.fromEntries(Object.keys(contenders).map((name, at) => [name, figures(at)])));
}
