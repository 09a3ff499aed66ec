import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { root } from '../../scripts/support/paths.mjs';
import { alignmentError, devLines } from '../support/alignment-error.mjs';
import { dataPath, hasData, measure, xrs } from './measure.mjs';

export const title = "Word alignment beside eflomal: error against people's links, and CPU time";

const linesOf = (text) => text.split('\n').slice(0, -1);
const rounded = (value) => Number(value.toFixed(1));

/** eflomal leaves its two directions apart. They are combined by our own code, as ours are. */
function importSymmetrisation() {
  const entryPoints = [resolve(root, 'server/src/training/extract/alignment.ts')];
  const [{ text }] = buildSync({ entryPoints, bundle: true, format: 'esm', write: false }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

function runOurs(cwd) {
  const run = measure([...xrs, 'align', '--source', 'source', '--target', 'target'], { cwd });
  return { ...run, lines: linesOf(run.stdout) };
}

async function runEflomal(binary, cwd) {
  const args = ['-s', 'source', '-t', 'target', '-f', 'forward', '-r', 'reverse', '--overwrite'];
  const run = measure([binary, ...args], { cwd });
  const { combine, parseLinks } = await importSymmetrisation();
  const [forward, reverse] = ['forward', 'reverse'].map((name) =>
    linesOf(readFileSync(join(cwd, name), 'utf8')).map(parseLinks),
  );
  const lines = forward.map((links, at) =>
    combine(links, reverse[at], 'grow-diag-final-and')
      .map((link) => link.join('-'))
      .join(' '),
  );
  return { ...run, lines };
}

export async function run({ peers }) {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  const folder = mkdtempSync(join(tmpdir(), 'xrs-align-'));
  const rows = {};
  try {
    for (const [corpus, dev] of Object.entries(devLines)) {
      const read = (name) => readFileSync(dataPath(`gold-links/${corpus}/${name}`));
      for (const side of ['source', 'target'])
        writeFileSync(join(folder, side), gunzipSync(read(`${side}.gz`)));
      const gold = linesOf(read('gold').toString());
      const figures = ({ lines, cpuSeconds, mebibytes }) => ({
        'error, dev': rounded(alignmentError(lines, gold.slice(0, dev))),
        'error, test': rounded(alignmentError(lines.slice(dev), gold.slice(dev))),
        'error, all': rounded(alignmentError(lines, gold)),
        'CPU seconds': rounded(cpuSeconds),
        MiB: mebibytes,
      });
      rows[`${corpus}, xrs`] = figures(runOurs(folder));
      if (peers.eflomal) rows[`${corpus}, eflomal`] = figures(await runEflomal(peers.eflomal, folder));
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.table(rows);
}
