import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { serverOn } from '../support/server';

it('a worker that runs out of memory costs one request, and not those that wait behind it', async () => {
  const client = await serverOn({}, { env: { NODE_OPTIONS: '--max-old-space-size=40' } });
  await client.open('g.xrs', 'X ::= a -> b\nglue\ntest a a\n');
  const translate = (words) =>
    client.request('xrs/translate', { grammar: client.uri('g.xrs'), text: 'a '.repeat(words) });
  // The chart of 1,000 words has half a million cells.
  expect(await Promise.all([1000, 1, 2].map(translate))).toMatchObject([
    { status: 'error', inline: expect.stringContaining('it ran out of memory. Shorten') },
    { translation: 'b' },
    { translation: 'b b' },
  ]);
  await client.change('g.xrs', 'c', [0, 11, 0, 12]);
  expect(await client.previews('g.xrs')).toMatchObject([{ translation: 'c c' }]);
  expect(client.errors).toEqual([]);
});

it('withdraws diagnostics under the URI that the editor knows them by', async () => {
  const client = await serverOn();
  // Neovim, for one, escapes other characters than VS Code.
  client.uri = (name) => `file://${encodeURI(join(client.folder, name))}`;
  await client.open('a+b.xrs', 'NP(x1:N) -> x2\n');
  await client.notified(
    'textDocument/publishDiagnostics',
    'a+b.xrs',
    ({ diagnostics }) => diagnostics.length > 0,
  );
  await client.close('a+b.xrs');
  expect(await client.diagnostics('a+b.xrs', [])).toEqual([]);
});

it('notices an import that comes, is read and goes between two polls', async () => {
  const client = await serverOn();
  await client.open('g.xrs', 'import "brief.xrs"\n');
  await client.diagnostics('g.xrs', ['missing-file']);
  writeFileSync(join(client.folder, 'brief.xrs'), 'X ::= a -> b\n');
  await client.change('g.xrs', 'test a\n', [1, 0]);
  await client.previews('g.xrs', ([{ translation }]) => translation === 'b');
  rmSync(join(client.folder, 'brief.xrs'));
  expect(await client.diagnostics('g.xrs', ['missing-file'])).toHaveLength(1);
});
