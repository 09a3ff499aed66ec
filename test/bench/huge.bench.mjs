import { readFileSync, writeFileSync } from 'node:fs';
import { largeTable } from './large-table.mjs';
import { compareWithGzip } from './lint.bench.mjs';
import { compare, dataPath, hasData, measure, xrs } from './measure.mjs';

export const title =
  'A table of 24,700,000 rules: lint, and the 500 dev trees with the weights of exact.ini; one run each';

export async function run() {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  const table = await largeTable(24_700_000);
  compareWithGzip(table, 1);

  const [ini, trees] = [dataPath('travatar/exact.ini'), dataPath('tanaka/dev.en.tree')];
  writeFileSync(`${table}.ini`, readFileSync(ini, 'utf8').replace('t2s.rules.gz', table));
  const translate = () => {
    const result = measure([...xrs, 'translate', `${table}.ini`, trees]);
    if (result.stdout !== measure([...xrs, 'translate', ini, trees]).stdout)
      throw new Error("The translations differ from the real table's.");
    return result;
  };
  compare({ 'xrs translate': translate }, 1);
}
