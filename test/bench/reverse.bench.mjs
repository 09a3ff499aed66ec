import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../scripts/support/folders.mjs';
import { dataPath, hasData, measure, xrs } from './measure.mjs';

export const title = 'Japanese sentences in reverse, with the 579,005 tree-to-string rules trained on Tanaka';

export function run() {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  const sentences = readFileSync(dataPath('tanaka/dev.ja'), 'utf8').split('\n');
  const inputFile = join(temporaryFolder('bench'), 'input.ja');
  const figures = (count, k) => {
    writeFileSync(inputFile, sentences.slice(0, count).join('\n'));
    const options = ['--reverse', '--jobs', '1', '-k', String(k)];
    const command = [...xrs, 'translate', dataPath('travatar/t2s.rules.gz'), ...options];
    const { cpuSeconds, mebibytes } = measure(command, { inputFile });
    return { sentences: count, k, 'CPU seconds': Number(cpuSeconds.toFixed(1)), MiB: mebibytes };
  };
  console.table([figures(1, 1), figures(50, 1), figures(10, 10)]);
}
