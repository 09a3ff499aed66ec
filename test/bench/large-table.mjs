import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { root } from '../../scripts/support/paths.mjs';
import { dataPath } from './measure.mjs';

/**
 * A gzipped table of this many distinct rules, kept in .cache: the real one, then copies of it in which every word
 * has the copy's number. Rules that lack words on a side are not copied.
 */
export async function largeTable(rules) {
  const path = join(root, `.cache/bench/${rules}.rules.gz`);
  if (existsSync(path)) return path;
  mkdirSync(join(path, '..'), { recursive: true });
  const real = gunzipSync(readFileSync(dataPath('travatar/t2s.rules.gz')))
    .toString()
    .split('\n')
    .slice(0, -1);
  const lexical = real.filter((line) => line.split(' ||| ', 2).every((side) => side.includes('"')));
  const gzip = spawn('gzip', { stdio: ['pipe', openSync(`${path}.part`, 'w'), 'inherit'] });
  for (let copy = 0, left = rules; left > 0; copy++) {
    const lines = (copy === 0 ? real : lexical).slice(0, left);
    left -= lines.length;
    const text = `${lines.join('\n')}\n`;
    if (!gzip.stdin.write(copy === 0 ? text : text.replaceAll('" ', `_${copy}" `)))
      await once(gzip.stdin, 'drain');
  }
  gzip.stdin.end();
  await once(gzip, 'exit');
  renameSync(`${path}.part`, path);
  return path;
}
