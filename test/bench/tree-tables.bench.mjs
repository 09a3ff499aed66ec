import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/support/paths.mjs';
import { dataPath, hasData, measure, xrs } from './measure.mjs';
import { timeOpenings } from './reopening.bench.mjs';

export const title = 'Loading the tree tables of the Tanaka corpus';

const tables = join(root, '.cache/bench/tree-tables.xrs');
const data = (name) => dataPath(`tanaka/${name}`);

/** With the settings of `xrs train tables`. */
function extract() {
  mkdirSync(dirname(tables), { recursive: true });
  measure([
    ...[...xrs, 'extract', 'tables', '--phrases', '--examples', '-o', tables],
    ...['--source', data('train.en.tree.gz'), '--target', data('train.ja.tree.gz')],
    ...['--align', data('train.en-ja.forward.gz'), '--reverse-align', data('train.en-ja.reverse.gz')],
  ]);
}

export async function run() {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  if (!existsSync(tables)) extract();
  const { seconds, mebibytes } = measure([...xrs, 'translate', tables]);
  console.log(`xrs translate, with no input: ${seconds} s, ${mebibytes} MiB`);
  const [sentence] = readFileSync(data('dev.en'), 'utf8').split('\n');
  await timeOpenings(`import ${JSON.stringify(tables)}\ntest ${sentence}\n`);
}
