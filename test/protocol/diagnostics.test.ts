import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { serverOn } from '../support/server';

const main = 'import "lexicon.xrs"\nS(x1:NN) -> x1\ntest dog => gou';

it('follows typing', async () => {
  const server = await serverOn();
  await server.open('g.xrs', 'A(a) -> a\nA(b x1:A) -> x1');
  await server.diagnostics('g.xrs', []);
  await server.change('g.xrs', '', [1, 13, 1, 15]);
  const [found] = await server.diagnostics('g.xrs', ['deleted-variable']);
  expect(found).toMatchObject({
    severity: 1,
    range: { start: { line: 1, character: 4 } },
    relatedInformation: [{}],
  });
  await server.close('g.xrs');
  await server.diagnostics('g.xrs', []);
});

it('sees unsaved edits of an import, and the disk again once it is closed', async () => {
  const server = await serverOn({ 'lexicon.xrs': 'NN(dog) -> gou' });
  await server.open('main.xrs', main);
  await server.diagnostics('main.xrs', []);
  await server.open('lexicon.xrs', 'NN(dog) -> gou');
  await server.change('lexicon.xrs', 'NNS(dog) -> quan');
  const [failed] = await server.diagnostics('main.xrs', ['test-failed', 'undefined-label']);
  expect(failed.message).toMatch(/is 'quan'/);
  await server.close('lexicon.xrs');
  await server.diagnostics('main.xrs', []);
});

it('notices an import that appears, changes and goes', async () => {
  const server = await serverOn();
  const lexicon = join(server.folder, 'lexicon.xrs');
  await server.open('main.xrs', main);
  await server.diagnostics('main.xrs', ['missing-file']);
  writeFileSync(lexicon, 'NN(dog) -> gou\nNN(cat');
  await server.diagnostics('main.xrs', []);
  await server.diagnostics('lexicon.xrs', ['syntax']);
  rmSync(lexicon);
  await server.diagnostics('lexicon.xrs', []);
  expect(await server.diagnostics('main.xrs', ['missing-file'])).toHaveLength(1);
});

it('sums up the errors of a compressed import where it is imported', async () => {
  const server = await serverOn({ 'lexicon.xrs': gzipSync('NN ( "dog" ) ||| "gou" ||| p=1\nNN (\nNN (\n') });
  await server.open('main.xrs', main);
  const [found] = await server.diagnostics('main.xrs', ['syntax']);
  expect(found.message).toMatch(/has 2 errors. Line 2:/);
  expect(await server.request('xrs/excerpt', { uri: server.uri('lexicon.xrs'), line: 1 })).toMatchObject({
    firstLine: 0,
    text: expect.stringMatching(/^NN \( "dog"/),
  });
});

it('sends errors first, and sums up what an editor would not show', async () => {
  const server = await serverOn();
  await server.open('g.xrs', `${'A(a) -> a\n'.repeat(2000)}A(`);
  const found = await server.diagnostics('g.xrs', ['syntax', ...Array(480).fill('duplicate-rule')]);
  expect(found.at(-1).message).toMatch(/1,519 more/);
});

it("checks a travatar.ini, and leaves other programs' .ini files alone", async () => {
  const server = await serverOn();
  await server.open('php.ini', '[php]\nx=1', 'ini');
  await server.open('travatar.ini', '[tm_file]\ngone\n\n[weight_vals]\np=1', 'ini');
  await server.diagnostics('travatar.ini', ['missing-file']);
  await server.open('moses.ini', '[input-factors]\n0\n[feature]\nDistortion', 'ini');
  await server.diagnostics('moses.ini', ['unknown-format']);
  expect(await server.at('hover', 'php.ini', 0, 1)).toBeNull();
});
