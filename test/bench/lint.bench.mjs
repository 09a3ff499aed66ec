import { largeTable } from './large-table.mjs';
import { compare, dataPath, hasData, measure, xrs } from './measure.mjs';

export const title = 'Lint of a gzipped table against gzip -dc: whole process, all cores';

export function compareWithGzip(path, rounds) {
  compare(
    {
      'xrs lint': () => measure([...xrs, 'lint', path]),
      'gzip -dc': () => measure(['sh', '-c', 'gzip -dc "$0" >/dev/null', path]),
    },
    rounds,
  );
}

export async function run() {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  console.log('579,005 rules, median of 5');
  compareWithGzip(dataPath('travatar/t2s.rules.gz'), 5);
  console.log('5,800,000 rules, median of 3');
  compareWithGzip(await largeTable(5_800_000), 3);
}
