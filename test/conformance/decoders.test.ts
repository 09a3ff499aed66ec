import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readModel } from '../../server/src/host/io/model-file';
import { LanguageModel } from '../../server/src/engine/lm/language-model';
import { folderWith, xrs } from '../support/command';
import { dataPath, describeWithData } from '../support/shared-data';

const linesOf = (name) => readFileSync(dataPath(name), 'utf8').trimEnd().split('\n');
const column = (name, place) => linesOf(name).map((line) => line.split(' ||| ')[place]);
const mean = (values) => values.reduce((sum, value) => sum + Number(value), 0) / values.length;
const bestOf = (configuration, input) =>
  xrs(['translate', dataPath(configuration), dataPath(input), '--json'])
    .json()
    .map(({ translations }) => translations[0]);

describeWithData('with real language models', () => {
  it("scores equal KenLM's", async () => {
    const model = LanguageModel.of(await readModel(dataPath('tanaka/ja3.arpa'), {}));
    const expected = linesOf('tanaka/dev.ja.log10');
    linesOf('tanaka/dev.ja').forEach((line, at) => {
      const log10 = model.scoreWords(line.split(' ')).reduce((sum, word) => sum + word.log10, 0);
      expect(Math.abs(log10 - expected[at])).toBeLessThan(0.001);
    });
  });

  it.for([
    ['tuned', 'dev.en.tree'],
    ['binarized', 'dev.en.tree'],
    ['hiero', 'dev.en'],
  ])("%s.ini searches about as well as Travatar, and reports Travatar's score", ([name, input]) => {
    const results = bestOf(`travatar/${name}.ini`, `tanaka/${input}`);
    const [texts, scores] = [1, 2].map((place) => column(`travatar/${name}.dev.best`, place));
    expect(results).toHaveLength(500);
    expect(mean(results.map(({ score }) => score))).toBeGreaterThan(mean(scores) - 0.005);
    expect(
      results.filter(({ text, score }, at) => text === texts[at] && Math.abs(score - scores[at]) < 0.001)
        .length,
    ).toBeGreaterThan(300);
    const weights = new Map(linesOf(`travatar/${name}.ini`).map((line) => line.split('=')));
    for (const { features, score } of results) {
      expect(
        Object.entries(features).reduce(
          (sum, [feature, value]) => sum + value * (weights.get(feature) ?? 0),
          0,
        ),
      ).toBeCloseTo(score, 8);
    }
  });

  it('rescores a list of 50,000', () => {
    const input = linesOf('tanaka/dev.en.tree')[2];
    const { lines } = xrs(
      ['translate', dataPath('travatar/binarized.ini'), '--search', 'rescore', '-k', '50000'],
      { input },
    );
    const scores = lines.map((line) => Number(line.split(' ||| ')[2]));
    expect(new Set(lines.map((line) => line.split(' ||| ')[1])).size).toBe(50_000);
    expect(scores.every((score, at) => at === 0 || score <= scores[at - 1] + 1e-5)).toBe(true);
  });

  it("cdec's exact.ini gives cdec's scores, and lm.ini is no worse on average", () => {
    const exact = column('cdec/exact.best', 3);
    const results = bestOf('cdec/exact.ini', 'joshua/input.bn');
    expect(results).toHaveLength(100);
    // cdec prints six significant digits.
    results.forEach(({ score }, at) =>
      expect(Math.abs(score - exact[at])).toBeLessThan(1e-5 * Math.abs(exact[at]) + 1e-5),
    );
    expect(mean(bestOf('cdec/lm.ini', 'joshua/input.bn').map(({ score }) => score))).toBeGreaterThanOrEqual(
      mean(column('cdec/lm.best', 3)),
    );
  });

  it("has cdec's forests", () => {
    const cwd = folderWith({ 'cdec.ini': `formalism=scfg\ngrammar=${dataPath('cdec/australia.scfg.gz')}\n` });
    const [australia] = xrs(
      ['translate', 'cdec.ini', dataPath('cdec/australia.input.txt'), '--forest', '--json'],
      { cwd },
    ).json();
    expect(australia.forest.paths.toPrecision(6)).toBe('3.79555e+28');
    const [ini, input, weights] = ['cdec.ini', 'input.txt', 'weights'].map((name) =>
      dataPath(`cdec/t2s/${name}`),
    );
    expect(xrs(['translate', ini, input, '--weights', weights, '--forest', '--json']).json()).toMatchObject([
      { forest: { paths: 4 }, translations: [{ text: linesOf('cdec/t2s/gold.stdout')[0] }] },
    ]);
  });

  it("lists Joshua's 3,125 translations with their scores", () => {
    const { lines } = xrs([
      'translate',
      dataPath('joshua/kbest/joshua.config'),
      dataPath('joshua/kbest/input.txt'),
      '-k',
      '3126',
    ]);
    const found = new Map(lines.map((line) => line.split(' ||| ').slice(1)));
    expect(found.size).toBe(3126);
    for (const line of linesOf('joshua/kbest/output.scores.gold').slice(0, 3125)) {
      const [, text, score] = line.split(' ||| ');
      expect(Number(found.get(text))).toBeCloseTo(Number(score), 2);
    }
  });

  it("gives Joshua's translation of a sentence with brackets Joshua's score", () => {
    const { lines } = xrs(['translate', dataPath('joshua/joshua.config'), '-k', '3'], {
      input: linesOf('joshua/input.bn')[76],
    });
    const gold = linesOf('joshua/hiero.output.gold').find((line) => line.includes('-447.278 '));
    const text = gold.replace(/^\S+ |"$/g, '');
    expect(text).toContain('[');
    // Joshua's narrow beam misses one translation that scores higher still.
    const found = new Map(lines.map((line) => line.split(' ||| ').slice(1)));
    expect(Number(found.get(text))).toBeCloseTo(-447.278, 2);
  });

  it("decodes with Joshua's SAMT grammar", () => {
    const config = readFileSync(dataPath('joshua/joshua.config'), 'utf8')
      .replace('hiero.grammar.gz', dataPath('joshua/samt.grammar.gz'))
      .replace('glue-grammar', dataPath('joshua/samt.glue'))
      .replace('lm.gz', dataPath('joshua/lm.gz'))
      .replace('default_non_terminal=X', 'default_non_terminal=OOV');
    const input = linesOf('joshua/input.bn').slice(0, 10).join('\n');
    const results = xrs(['translate', 'joshua.config', '--json'], {
      input,
      cwd: folderWith({ 'joshua.config': config }),
    }).json();
    expect(results.map(({ translations: [{ derivation }] }) => derivation.label)).toEqual(
      Array(10).fill('GOAL'),
    );
    expect(results[0].translations[0].text).toMatch(/rabindranath/);
  });

  it('gives the same output, in order, on one thread and on three', () => {
    const run = (jobs) =>
      xrs([
        'translate',
        dataPath('cdec/lm.ini'),
        dataPath('joshua/input.bn'),
        '--beam',
        '400',
        '--jobs',
        jobs,
      ]).lines;
    const alone = run('1');
    expect(alone.filter((line) => line !== '')).toHaveLength(100);
    expect(run('3')).toEqual(alone);
  });
});
