import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { xrs } from '../support/command';

// What each release trained on our toy corpora, as a user would have stored it. These files never change.
const released = join(import.meta.dirname, 'released');
const models = readdirSync(released).flatMap((version) =>
  readdirSync(join(released, version)).map((method) => `${version}/${method}`),
);

it.each(models)('the model %s opens whole, and translates with the same scores', (model) => {
  const cwd = join(released, model);
  const { status, stderr, json } = xrs(['translate', 'grammar.xrs', 'input.txt', '--json'], { cwd });
  expect([status, stderr]).toEqual([0, '']);
  const best = JSON.parse(readFileSync(join(cwd, 'best.json'), 'utf8'));
  expect(json().map(({ translations }) => translations[0])).toMatchObject(
    best.map(({ text, score }) => ({ text, score: expect.closeTo(score, 5) })),
  );
});
