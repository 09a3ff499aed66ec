import fc from 'fast-check';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';
import { dataPath, describeWithData } from '../support/shared-data';
import { linesIn } from '../support/table-lines';

const inColumn = (column, change) => (line) => {
  const columns = line.split(' ||| ');
  return columns.with(column, change(columns[column])).join(' ||| ');
};
const everywhere = [
  ['syntax', (line) => line.split(' ||| ').slice(0, 2).join(' ')],
  ['duplicate-rule', (line) => `${line}\n${line}`],
];
const inTravatar = [
  ...everywhere,
  ['bad-number', inColumn(2, (features) => features.replace(/egfl=\S+/, 'egfl=nan'))],
  ['bad-number', inColumn(2, (features) => features.replace(/(fgel=-?\d+)\./, '$1,'))],
  ['score-count', inColumn(2, (features) => features.replace(/ fgel=\S+/, ''))],
  [
    'count-mismatch',
    inColumn(2, (features) => features.replace(/egfp=(\S+)/, (_, value) => `egfp=${value - 0.5}`)),
  ],
  ['deleted-variable', inColumn(1, (target) => target.replace(/x0\S* /, ''))],
  ['repeated-variable', inColumn(1, (target) => target.replace(/x0\S* /, '$&$&'))],
  ['never-matches', (line) => line.replace(/(?<!\S)x0\b/g, 'x7')],
  ['bad-alignment', inColumn(4, (links) => links && `${links} 0-99`)],
];
const inScfg = [
  ...everywhere,
  ['bad-number', inColumn(3, (scores) => scores.replace(/\S+/, 'NaN'))],
  ['score-count', inColumn(3, (scores) => `1 ${scores}`)],
  ['unbound-variable', inColumn(2, (target) => `${target} [X,7]`)],
];

describeWithData('mistakes planted in real tables', () => {
  it.each([
    ['travatar/t2s.rules.gz', [...inTravatar, ['breaks-decoder', (line) => line.replace(' ( ', '  ( ')]]],
    // The same reader and checks as for the table above, so the start of this one is enough.
    ['travatar/hiero.rules.gz', inTravatar, 60_000],
    ['cdec/australia.scfg.gz', inScfg],
    ['joshua/hiero.grammar.gz', inScfg],
  ])('are all found in %s, on their lines, with nothing else', (name, mistakes, length = Infinity) => {
    const lines = linesIn(dataPath(name)).slice(0, length);
    const diagnosticsIn = (table) =>
      xrs(['lint', 'table', '--json'], { cwd: folderWith({ table: `${table.join('\n')}\n` }) })
        .json()
        .map(({ line, code }) => [line, code]);
    const own = diagnosticsIn(lines);
    const places = new Set(
      [0, ...fc.sample(fc.noBias(fc.nat(lines.length - 1)), 400)].filter(
        (at) => !own.some(([line]) => line === at + 1),
      ),
    );
    const expected = [];
    let [turn, added] = [0, 0];
    const damaged = lines.map((line, at) => {
      for (const [ownLine, code] of own) if (ownLine === at + 1) expected.push(`${ownLine + added} ${code}`);
      if (!places.has(at)) return line;
      const [code, plant] = mistakes[turn++ % mistakes.length];
      const planted = plant(line);
      if (code === 'duplicate-rule') added++;
      if (planted !== line) expected.push(`${at + 1 + added} ${code}`);
      return planted;
    });
    const found = diagnosticsIn(damaged);
    expect(expected.length).toBeGreaterThan(250);
    expect(found.map((diagnostic) => diagnostic.join(' ')).sort()).toEqual(expected.sort());
  });
});
