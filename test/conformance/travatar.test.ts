import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { xrs } from '../support/command';
import { dataPath, describeWithData } from '../support/shared-data';

describeWithData("Travatar's real table", () => {
  const ini = dataPath('travatar/exact.ini');

  it("gives Travatar's score on all 500 dev trees", () => {
    const results = xrs(['translate', ini, dataPath('tanaka/dev.en.tree'), '--json']).json();
    const expected = readFileSync(dataPath('travatar/exact.dev.best'), 'utf8').trim().split('\n');
    expect(results).toHaveLength(500);
    results.forEach(({ translations: [{ score }] }, at) => {
      expect(Math.abs(score - Number(expected[at].split(' ||| ')[2])), `tree ${at}`).toBeLessThan(0.002);
    });
  });

  it('lints without an error', () => {
    const { status, json } = xrs(['lint', ini, '--json']);
    expect(json().filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(status).toBe(0);
  });

  it('parses a plain sentence at least as well as it matches its tree', () => {
    const input =
      '(ROOT (S (NP (PRP he)) (VP (VBD lived) (NP (DT a) (JJ hard) (NN life))) (. .)))\nhe lived a hard life .';
    const [tree, sentence] = xrs(['translate', ini, '--json'], { input }).json();
    expect(sentence.complete).toBe(true);
    expect(sentence.translations[0].score).toBeGreaterThanOrEqual(tree.translations[0].score - 1e-9);
  });
});
