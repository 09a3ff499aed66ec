import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { temporaryFolder } from '../../scripts/support/folders.mjs';
import { largeTable } from './large-table.mjs';
import { dataPath, hasData, measure, xrs } from './measure.mjs';

export const title =
  'Time and memory at ten times the usual grammar, corpus and tree: whole process, all cores';

export async function run() {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  const folder = temporaryFolder('scaling');
  const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  const [table, devTrees] = [dataPath('travatar/t2s.rules.gz'), dataPath('tanaka/dev.en.tree')];

  // Each copy has target words of its own, so that there are ten times as many rules too.
  const corpus = (copies) =>
    [
      ['--source', 'train.en.tree.gz', (text) => text],
      ['--target', 'train.ja.gz', (text, copy) => text.replace(/\S+/g, `$&${copy}`)],
      ['--align', 'train.en-ja.align.gz', (text) => text],
    ].flatMap(([flag, name, change]) => {
      const text = gunzipSync(readFileSync(dataPath(`tanaka/${name}`))).toString();
      return [flag, write(flag, Array.from({ length: copies }, (_, copy) => change(text, copy)).join(''))];
    });
  /** The development trees, so many under each root. */
  const joinedTrees = (count) => {
    const trees = readFileSync(devTrees, 'utf8').trim().split('\n');
    const groups = Array.from({ length: trees.length / count }, (_, at) =>
      trees.slice(at * count, (at + 1) * count),
    );
    return write(
      'trees',
      groups.map((group) => `(ROOT (S ${group.map((tree) => tree.slice(6, -1)).join(' ')}))\n`).join(''),
    );
  };

  const jobs = {
    'grammar: 579,005 rules': async (times) => [
      'translate',
      times === 1 ? table : await largeTable(5_800_000),
      devTrees,
    ],
    'corpus: 50,000 pairs': (times) => [
      'extract',
      'ghkm',
      '--compose',
      '1',
      ...corpus(times),
      '-o',
      join(folder, 'rules'),
    ],
    'tree: the same words in a tenth as many trees': (times) => [
      'translate',
      dataPath('travatar/binarized.ini'),
      joinedTrees(times),
    ],
  };
  for (const [name, argumentsFor] of Object.entries(jobs)) {
    const figures = [];
    for (const times of [1, 10]) {
      const { seconds, mebibytes } = measure([...xrs, ...(await argumentsFor(times))]);
      figures.push(`${seconds} s, ${mebibytes} MiB`);
    }
    console.log(`${name}: ${figures.join('; ten times: ')}`);
  }
}
