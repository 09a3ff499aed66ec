import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { isProjective } from '../../server/src/engine/input/dependencies';
import { readInputBatches } from '../../server/src/host/io/inputs';
import { dataPath, describeWithData } from '../support/shared-data';

async function inputsOf(name) {
  const inputs = [];
  for await (const batch of readInputBatches(dataPath(`atis/${name}.conllu.gz`), {}))
    inputs.push(...batch.map(({ read }) => read.input));
  return inputs;
}

describeWithData('the ATIS treebanks', () => {
  it('are read whole, with the trees that are not projective', async () => {
    const [train, dev, test] = await Promise.all(['train.en', 'dev.en', 'test.en'].map(inputsOf));
    expect([train, dev, test].map(({ length }) => length)).toEqual([4274, 572, 586]);
    expect(dev.map(({ words }) => `${words.join(' ')}\n`).join('')).toBe(
      readFileSync(dataPath('atis/dev.en'), 'utf8'),
    );
    expect(
      [train, dev, test].flat().filter(({ dependencies }) => !isProjective(dependencies.heads)),
    ).toHaveLength(100);
    expect((await inputsOf('train.tr')).filter(({ dependencies }) => dependencies)).toHaveLength(4274);
  });
});
