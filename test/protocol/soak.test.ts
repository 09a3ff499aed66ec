import { expect, it } from 'vitest';
import { serverOn } from '../support/server';
import { Soak } from '../support/soak.mjs';

it('shows after thousands of random edits what a fresh server shows', async () => {
  const soak = new Soak(await serverOn(), Number(process.env.XRS_SEED ?? 2006));
  const compared = [];
  for (let round = 0; round < 2; round++) {
    await soak.run(1000);
    compared.push(await soak.compareWithFresh());
  }
  for (const kind of ['diagnostics', 'previews'])
    expect(compared.flatMap((shown) => Object.values(shown[kind]).flat())).not.toEqual([]);
});
