import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { gunzipSync } from 'node:zlib';
import { root } from '../../scripts/support/paths.mjs';
import { dataPath, hasData, measure, median, xrs } from './measure.mjs';
import { report, tableHead } from './quality.bench.mjs';

export const title = 'Test BLEU of synthesis on ATIS, Turkish to English, and the time for one sentence';

const folder = join(root, '.cache/bench/synthesis');
const data = (name) => dataPath(`atis/${name}`);
const combined = ['--align', data('train.tr-en.align')];
const bothDirections = [
  '--align',
  data('train.tr-en.forward'),
  '--reverse-align',
  data('train.tr-en.reverse'),
];
const sentences = () =>
  gunzipSync(readFileSync(data('test.tr.conllu.gz')))
    .toString()
    .trim()
    .split('\n\n');

function evaluate(label, name, input, cost) {
  const output = join(folder, `${label.replace(/\W+/g, '-')}.out`);
  writeFileSync(output, measure([...xrs, 'translate', join(folder, name, 'grammar.xrs'), input]).stdout);
  const baseline = label === '`synthesis`' ? undefined : join(folder, '-synthesis-.out');
  report(label, output, data('test.en'), cost, baseline);
}

function train(label, name, ...args) {
  const { seconds, mebibytes } = measure([
    ...[
      ...xrs,
      'train',
      ...args,
      '--source',
      data('train.tr.conllu.gz'),
      '--target',
      data('train.en.conllu.gz'),
    ],
    ...['--dev-source', data('dev.tr.conllu.gz'), '--dev-target', data('dev.en'), '-o', join(folder, name)],
  ]);
  evaluate(label, name, data('test.tr.conllu.gz'), `${Math.round(seconds)} s, ${mebibytes} MiB`);
}

/** From writing a sentence to reading its translation, one at a time as in the editor. */
async function timeSentences() {
  const child = spawn(xrs[0], [xrs[1], 'translate', join(folder, 'synthesis/grammar.xrs'), '--jobs', '1']);
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const times = [];
  for (const sentence of sentences()) {
    const started = performance.now();
    child.stdin.write(`${sentence}\n\n`);
    await answers.next();
    times.push(performance.now() - started);
  }
  child.stdin.end();
  await once(child, 'exit');
  return `median ${median(times).toFixed(0)} ms, slowest after the first ${Math.max(...times.slice(1)).toFixed(0)} ms`;
}

const systems = {
  async synthesis() {
    train('`synthesis`', 'synthesis', 'synthesis', ...combined);
    const plain = sentences().map((rows) =>
      [...rows.matchAll(/^\d+\t([^\t]+)/gm)].map(([, form]) => form).join(' '),
    );
    writeFileSync(join(folder, 'test.tr'), `${plain.join('\n')}\n`);
    evaluate('… given plain sentences', 'synthesis', join(folder, 'test.tr'));
    console.log(`One sentence: ${await timeSentences()}`);
  },
  intersection: () => train('… from the intersection', 'intersection', 'synthesis', ...bothDirections),
  'no-syntax': () => train('… `--no-syntax`', 'no-syntax', 'synthesis', ...combined, '--no-syntax'),
  hiero: () => train('`hiero --iterations 5`', 'hiero', 'hiero', ...combined, '--iterations', '5'),
};

export async function run({ methods = Object.keys(systems) }) {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  mkdirSync(folder, { recursive: true });
  console.log(tableHead('the first row'));
  for (const method of methods) await systems[method]();
}
