import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { dataPath, hasData, measure, median, xrs } from './measure.mjs';

export const title = 'Decoding beside Travatar and cdec: whole process, pinned to one core; medians';

const travatar = (ini) => ['-config_file', ini, '-debug', '0'];
const cdec = (ini) => ['-c', ini, '--quiet'];
const cases = [
  ['travatar/exact.ini', 'tanaka/dev.en.tree', 'exact.dev.best'],
  ['travatar/tuned.ini', 'tanaka/dev.en.tree', 'tuned.dev.best'],
  ['travatar/binarized.ini', 'tanaka/dev.en.tree', 'binarized.dev.best'],
  ['travatar/hiero.ini', 'tanaka/dev.en', 'hiero.dev.best'],
  ['cdec/exact.ini', 'joshua/input.bn', 'exact.best'],
  ['cdec/lm.ini', 'joshua/input.bn', 'lm.best'],
];

const linesOf = (text) => text.trim().split('\n');
const ratio = (a, b) => Number((a / b).toFixed(2));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

export function run({ peers, rounds: roundCount }) {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  const rows = cases.map(([configuration, input, best]) => {
    const [name, ini] = [dirname(configuration), basename(configuration)];
    const options = { cwd: dataPath(name), inputFile: dataPath(input), pinned: true };
    const peer = peers[name] && [peers[name], ...{ travatar, cdec }[name](ini)];
    // In turn, since a machine's speed drifts.
    const rounds = Array.from({ length: roundCount }, () => [
      measure([...xrs, 'translate', ini, '--jobs', '1', '--json'], options),
      peer && measure(peer, options),
    ]);
    const figure = (who, key) => rounds[0][who] && median(rounds.map((round) => round[who][key]));
    const ours = linesOf(rounds[0][0].stdout).map((line) => JSON.parse(line).translations[0].score);
    const theirs = linesOf(readFileSync(dataPath(`${name}/${best}`), 'utf8')).map((line) =>
      Number(line.split(' ||| ')[name === 'cdec' ? 3 : 2]),
    );
    const own = {
      seconds: figure(0, 'seconds'),
      MiB: figure(0, 'mebibytes'),
      "mean score less the peer's": Number((mean(ours) - mean(theirs)).toFixed(4)),
    };
    console.log(`${configuration}: ${own.seconds} s`);
    return [
      configuration,
      {
        ...own,
        ...(peer && {
          'peer seconds': figure(1, 'seconds'),
          'peer MiB': figure(1, 'mebibytes'),
          'times as fast': ratio(figure(1, 'seconds'), own.seconds),
          'times the memory': ratio(own.MiB, figure(1, 'mebibytes')),
        }),
      },
    ];
  });
  console.table(Object.fromEntries(rows));
}
