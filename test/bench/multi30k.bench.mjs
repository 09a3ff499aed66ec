import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/support/paths.mjs';
import { dataPath, hasData, measure, xrs } from './measure.mjs';

export const title = 'English to German, from the raw Multi30k files by one command; all cores';

const folder = join(root, '.cache/bench/multi30k');
const data = (name) => dataPath(`multi30k/${name}`);

export function run() {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  mkdirSync(folder, { recursive: true });
  const [model, output] = [join(folder, 'model'), join(folder, 'test.out')];
  const { seconds, mebibytes, stdout } = measure([
    ...[...xrs, 'train', 'hiero', '--source', data('train.en.gz'), '--target', data('train.de.gz')],
    ...['--dev-source', data('dev.en'), '--dev-target', data('dev.de')],
    ...['--text', 'en:de', '-o', model, '--json'],
  ]);
  const { grammar, rules } = JSON.parse(stdout.trimEnd().split('\n').at(-1));
  const bytes = readdirSync(model).reduce((sum, name) => sum + statSync(join(model, name)).size, 0);
  writeFileSync(output, measure([...xrs, 'translate', grammar, data('test.en')]).stdout);
  const scoring = ['--reference', data('test.de'), '--tokenize', '13a', '--json'];
  const { bleu, chrf, intervals } = JSON.parse(measure([...xrs, 'score', output, ...scoring]).stdout);
  const cells = [
    rules,
    `${Math.round(bytes / 1e6)} MB`,
    bleu.toFixed(2),
    intervals.bleu.map((end) => end.toFixed(1)).join('–'),
    chrf.toFixed(1),
    `${Math.round(seconds)} s, ${mebibytes} MiB`,
  ];
  console.log('| Rules | Folder | BLEU | 95% interval | chrF | Training |\n|---|---|---|---|---|---|');
  console.log(`| ${cells.join(' | ')} |`);
}
