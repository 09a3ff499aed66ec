import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { root } from '../../scripts/support/paths.mjs';
import { dataPath, hasData, measure, xrs } from './measure.mjs';

export const title = 'English to Chinese and back, from the raw Tatoeba pairs by one command; all cores';

const folder = join(root, '.cache/bench/chinese');
const testPairs = 500;
const seed = 1;

const directions = {
  'en:zh': { source: 0, target: 1, tokeniser: 'zh' },
  'zh:en': { source: 1, target: 0, tokeniser: '13a' },
};

function shuffledPairs() {
  const lines = gunzipSync(readFileSync(dataPath('tatoeba-zh/pairs.tsv.gz')))
    .toString()
    .trimEnd()
    .split('\n');
  const rank = (line) => createHash('sha256').update(`${seed} ${line}`).digest().readUIntBE(0, 6);
  return lines
    .map((line) => ({ cells: line.split('\t'), rank: rank(line) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ cells }) => cells);
}

function evaluate(languages, pairs) {
  const { source, target, tokeniser } = directions[languages];
  const path = (name) => join(folder, `${languages.replace(':', '-')}.${name}`);
  const save = (name, lines) => writeFileSync(path(name), lines.map((line) => `${line}\n`).join(''));
  const test = pairs.slice(0, testPairs);
  // Tatoeba has several translations of many sentences.
  const testSources = new Set(test.map((cells) => cells[source]));
  const training = pairs.filter((cells) => !testSources.has(cells[source]));
  save(
    'tsv',
    training.map((cells) => `${cells[source]}\t${cells[target]}`),
  );
  save(
    'input',
    test.map((cells) => cells[source]),
  );
  save(
    'reference',
    test.map((cells) => cells[target]),
  );

  const { seconds, mebibytes, stdout } = measure([
    ...xrs,
    'train',
    'hiero',
    '--corpus',
    path('tsv'),
    '--text',
    languages,
    '-o',
    path('model'),
    '--json',
  ]);
  const trained = JSON.parse(stdout.trimEnd().split('\n').at(-1));
  writeFileSync(path('output'), measure([...xrs, 'translate', trained.grammar, path('input')]).stdout);
  const { bleu, chrf, intervals } = JSON.parse(
    measure([
      ...xrs,
      'score',
      path('output'),
      '--reference',
      path('reference'),
      '--tokenize',
      tokeniser,
      '--json',
    ]).stdout,
  );
  const interval = intervals.bleu.map((end) => end.toFixed(1)).join('–');
  const cells = [
    languages,
    trained.pairs,
    trained.rules,
    bleu.toFixed(1),
    interval,
    chrf.toFixed(1),
    `${Math.round(seconds)} s, ${mebibytes} MiB`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

export function run({ methods = Object.keys(directions) }) {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  mkdirSync(folder, { recursive: true });
  console.log(
    '| `--text` | Pairs | Rules | BLEU | 95% interval | chrF | Training |\n|---|---|---|---|---|---|---|',
  );
  const pairs = shuffledPairs();
  for (const languages of methods) evaluate(languages, pairs);
}
