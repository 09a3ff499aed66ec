import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/support/paths.mjs';
import { dataPath, hasData, measure, xrs } from './measure.mjs';

export const title = 'Test BLEU of each training method on the Tanaka corpus, English to Japanese; all cores';

const folder = join(root, '.cache/bench/quality');
const data = (name) => dataPath(`tanaka/${name}`);

/** `input` is `en.tree` or `en`. */
function train(name, method, input, { flags = [], alignsItself = false } = {}) {
  const target = method === 'tables' ? 'train.ja.tree.gz' : 'train.ja.gz';
  const source = method === 'hiero' && !flags.includes('--prior') ? 'train.en.gz' : 'train.en.tree.gz';
  const alignments =
    method === 'tables'
      ? ['--align', data('train.en-ja.forward.gz'), '--reverse-align', data('train.en-ja.reverse.gz')]
      : ['--align', data('train.en-ja.align.gz')];
  const { seconds, mebibytes } = measure([
    ...[...xrs, 'train', method, '--source', data(source), '--target', data(target)],
    ...(alignsItself ? [] : alignments),
    ...[
      '--dev-source',
      data(`dev.${input}`),
      '--dev-target',
      data('dev.ja'),
      '-o',
      join(folder, name),
      ...flags,
    ],
  ]);
  return {
    grammar: join(folder, name, 'grammar.xrs'),
    input,
    cost: `${Math.round(seconds)} s, ${mebibytes} MiB`,
  };
}

/** Prints a row of the table, and returns the file of translations. */
export function report(label, output, reference, cost = '', baseline = undefined) {
  const against = baseline ? ['--against', baseline] : [];
  const { stdout } = measure([...xrs, 'score', output, '--reference', reference, '--json', ...against]);
  const { bleu, intervals, against: signs } = JSON.parse(stdout);
  const interval = intervals.bleu.map((end) => end.toFixed(1)).join('–');
  const test = signs ? `${signs.better} : ${signs.worse}, p = ${Number(signs.p.toPrecision(2))}` : '';
  console.log(`| ${label} | ${bleu.toFixed(1)} | ${interval} | ${test} | ${cost} |`);
  return output;
}

function evaluate(label, { grammar, input, cost, flags = [] }, baseline = undefined) {
  const output = join(folder, `${label.replace(/\W+/g, '-')}.out`);
  writeFileSync(output, measure([...xrs, 'translate', grammar, data(`test.${input}`), ...flags]).stdout);
  return report(label, output, data('test.ja'), cost, baseline);
}

const comparisons = {
  ghkm() {
    const given = evaluate('`ghkm`', train('ghkm', 'ghkm', 'en.tree'));
    evaluate('… with our own alignment', train('aligned', 'ghkm', 'en.tree', { alignsItself: true }), given);
  },
  /** P(rule | root) alone, and then with a trigram and the length. */
  rescoring() {
    const [grammar, weights, model] = ['direct.xrs', 'grid.xrs', 'trigram.arpa'].map((name) =>
      join(folder, name),
    );
    measure([
      ...[...xrs, 'extract', 'ghkm', '--source', data('train.en.tree.gz'), '--target', data('train.ja.gz')],
      ...['--align', data('train.en-ja.align.gz'), '--binarize', 'right', '-o', grammar],
    ]);
    measure([...xrs, 'lm', data('train.ja.gz'), '-o', model]);
    const direct = evaluate("Huang's direct model", { grammar, input: 'en.tree' });
    measure([
      ...[...xrs, 'tune', grammar, '--method', 'grid', '--lm', model, '-o', weights],
      ...['--source', data('dev.en.tree'), '--reference', data('dev.ja')],
    ]);
    const flags = ['--search', 'rescore', '--lm', model, '--weights', weights];
    evaluate('… rescored, k = 5,000', { grammar, input: 'en.tree', flags }, direct);
  },
  tat() {
    const without = evaluate(
      '`tat --no-phrases`',
      train('templates', 'tat', 'en.tree', { flags: ['--no-phrases'] }),
    );
    evaluate('`tat`', train('tat', 'tat', 'en.tree'), without);
  },
  hiero() {
    const flags = ['--no-prune', '--iterations', '5'];
    const without = evaluate('`hiero --no-prune --iterations 5`', train('hiero', 'hiero', 'en', { flags }));
    evaluate('… with `--prior`', train('prior', 'hiero', 'en', { flags: [...flags, '--prior'] }), without);
  },
  tables() {
    const without = evaluate(
      '`tables --no-phrases`',
      train('rows', 'tables', 'en', { flags: ['--no-phrases'] }),
    );
    evaluate('`tables`', train('tables', 'tables', 'en'), without);
  },
};

export const tableHead = (baseline) =>
  `| System | BLEU | 95% interval | Sentences better : worse than ${baseline} | Training |\n|---|---|---|---|---|`;

export function run({ methods = Object.keys(comparisons) }) {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  mkdirSync(folder, { recursive: true });
  console.log(tableHead('the row above'));
  for (const method of methods) comparisons[method]();
}
