import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder, writeFiles } from '../../scripts/support/folders.mjs';
import { LanguageClient } from '../support/language-client.mjs';
import { Soak } from '../support/soak.mjs';

export const title = "The server's memory over random edits, each row checked against a fresh server";

const [rounds, editsPerRound] = [6, 4_000];

// Loaded into the server. On a signal it collects the garbage and reports what is left.
const probe = `
const { renameSync, writeFileSync } = require('node:fs');
process.on('SIGUSR2', () => {
  require('node:v8').setFlagsFromString('--expose-gc');
  require('node:vm').runInNewContext('gc')();
  writeFileSync(__dirname + '/draft', JSON.stringify(process.memoryUsage()));
  renameSync(__dirname + '/draft', __dirname + '/memory.json');
});`;

async function memoryOf(client) {
  const report = join(client.folder, 'memory.json');
  rmSync(report, { force: true });
  client.process.kill('SIGUSR2');
  while (!existsSync(report)) await sleep(20);
  const { heapUsed, rss } = JSON.parse(readFileSync(report, 'utf8'));
  const mebibytes = (bytes) => Number((bytes / 2 ** 20).toFixed(1));
  return { 'live heap, MiB': mebibytes(heapUsed), 'whole process, MiB': mebibytes(rss) };
}

export async function run() {
  const folder = temporaryFolder('soak');
  writeFiles(folder, { 'probe.cjs': probe });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, 'probe.cjs'))}` };
  const client = await LanguageClient.start(folder, { env });
  const soak = new Soak(client, Number(process.env.XRS_SEED ?? 2006));
  const rows = {};
  try {
    for (let round = 0; round < rounds; round++) {
      await soak.run(editsPerRound);
      await soak.compareWithFresh();
      rows[`${soak.edits} edits`] = await memoryOf(client);
    }
  } finally {
    console.table(rows);
    await client.stop();
  }
}
