import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';
import { dataPath, describeWithData } from '../support/shared-data';
import { linesIn } from '../support/table-lines';

const tables = [
  ['travatar/t2s.rules.gz', 'travatar', 579_005],
  ['travatar/binarized.rules.gz', 'travatar', 343_219],
  ['travatar/hiero.rules.gz', 'travatar', 606_798],
  ['travatar/hiero.glue', 'travatar', 2],
  ['cdec/australia.scfg.gz', 'cdec', 33_737],
  ['cdec/nc-wmt11.grammar.gz', 'cdec', 72_745],
  ['cdec/t2s/grammar.t2s', 'cdec', 8],
  ['joshua/hiero.grammar.gz', 'joshua', 15_917],
  ['joshua/samt.grammar.gz', 'joshua', 168_939],
  ['joshua/samt.glue', 'joshua', 5_673],
  ['joshua/glue-grammar', 'joshua', 3],
  ['joshua/kbest/glue-grammar', 'joshua', 3],
  ['joshua/kbest/grammar', 'joshua', 25],
];

// Converting these whole takes minutes, so every 20th rule stands for them. Each format also has a large table that is
// converted whole.
const sampled = ['travatar/t2s.rules.gz', 'travatar/hiero.rules.gz', 'joshua/samt.grammar.gz'];
const sampleStep = 20;

/** A line without the choices that a writer is free to make: the spelling of numbers, NFC, and trailing columns. */
function canonical(line, sideColumns) {
  const columns = line.normalize().split(' |||');
  const numbers = columns
    .slice(sideColumns)
    .map((column) =>
      column.trim().replace(/(?<=^|[ =])-?[\d.]+(e-?\d+)?(?= |$)/gi, (number) => Number(number) + 0),
    );
  return [...columns.slice(0, sideColumns), ...numbers].join('|').replace(/\|+$/, '');
}

describeWithData('the real tables', () => {
  it.for(tables)('%s is detected, and lints without errors', ([name, format, rules]) => {
    const path = dataPath(name);
    expect(xrs(['stats', path, '--json']).json()).toMatchObject([{ format, rules, leftOut: 0 }]);
    const lint = xrs(['lint', path, '--json']);
    expect(lint.status).toBe(0);
    expect(lint.json().filter(({ code }) => code === 'duplicate-rule')).toHaveLength(
      name.includes('nc-wmt11') ? 14_412 : 0,
    );
  });

  it.for(tables)('%s survives conversion to .xrs and back', ([name, format]) => {
    const step = sampled.includes(name) ? sampleStep : 1;
    const before = linesIn(dataPath(name)).filter((_, at) => at % step === 0);
    const cwd = folderWith({ table: `${before.join('\n')}\n` });
    expect(xrs(['convert', 'table', '--format', format, '--to', 'xrs', '-o', 'g.xrs'], { cwd }).status).toBe(
      0,
    );
    expect(xrs(['convert', 'g.xrs', '--to', format, '-o', 'back'], { cwd })).toMatchObject({
      status: 0,
      stderr: '',
    });
    const after = linesIn(join(cwd, 'back'));
    const sideColumns = before[0].startsWith('[') ? 3 : 2;
    const differs = (line, at) =>
      line !== after[at] && canonical(line, sideColumns) !== canonical(after[at], sideColumns);
    expect(after).toHaveLength(before.length);
    expect(before.find(differs)).toBeUndefined();
  });

  it('filtered for the dev trees, the table gives the same translations', () => {
    const [ini, trees] = [dataPath('travatar/exact.ini'), dataPath('tanaka/dev.en.tree')];
    const cwd = folderWith({ 'small.ini': readFileSync(ini) });
    expect(xrs(['filter', ini, '--for', trees, '-o', 't2s.rules.gz'], { cwd }).stderr).toMatch(
      /kept \d\d,\d+ of 579,005/,
    );
    expect(xrs(['translate', 'small.ini', trees, '-k', '2'], { cwd }).stdout).toBe(
      xrs(['translate', ini, trees, '-k', '2']).stdout,
    );
  });
});
