import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes, ProgressType } from 'vscode-languageserver';
import { serverOn } from '../support/server';

const lines = (count) =>
  Array.from({ length: count }, (_, at) => `NN ( "w${at}" ) ||| "t${at}" ||| egfp=0 ||| 1 1 1\n`).join('');

it('lints a compressed file, with progress, and hovers in an excerpt of it', async () => {
  const server = await serverOn({ 'rules.gz': gzipSync(`${lines(500)}NN ( "x" ) ||| x0 ||| egfp=0\n`) });
  const uri = server.uri('rules.gz');
  const fractions = [];
  server.connection.onProgress(new ProgressType(), 'token', (fraction) => fractions.push(fraction));
  const report = await server.request('xrs/lintFile', { uri, progressToken: 'token' });
  expect(report).toMatchObject({
    findings: [{ code: 'unbound-variable', count: 1, examples: [{ uri, range: { start: { line: 500 } } }] }],
    statistics: { rules: 500, roots: [['NN', 500]] },
  });
  expect(fractions.at(-1)).toBe(1);
  const excerpt = await server.request('xrs/excerpt', { uri, line: 500 });
  const { markdown } = await server.request('xrs/hoverInExcerpt', {
    ...excerpt,
    uri,
    position: { line: 3, character: 0 },
  });
  expect(markdown).toMatch(/\*\*0.002\*\*.*w403/s);
});

it('stops linting when cancelled', async () => {
  const server = await serverOn({ rules: lines(300_000) });
  const source = new CancellationTokenSource();
  server.connection.onProgress(new ProgressType(), 'token', () => source.cancel());
  const request = server.request(
    'xrs/lintFile',
    { uri: server.uri('rules'), progressToken: 'token' },
    source.token,
  );
  await expect(request).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
});

it("lets the settings name a file's format and encoding", async () => {
  const initializationOptions = { formats: { '*.thrax': 'joshua' }, encoding: 'euc-jp' };
  const table = Buffer.concat([
    Buffer.from('[X] ||| dog ||| '),
    Buffer.from('b8a4', 'hex'),
    Buffer.from(' ||| 2\n'),
  ]);
  const server = await serverOn({ 'sub/a.thrax': table }, { initializationOptions });
  await server.open('g.xrs', 'import "sub/a.thrax"\nweights {tm_pt_0=1}\ntest dog');
  expect(await server.previews('g.xrs')).toMatchObject([{ inline: '⇒ 犬 · p = 1, score -2' }]);
  await server.open('b.thrax', '[X] ||| a ||| b ||| 0.693147\n', 'cdec');
  expect((await server.at('hover', 'b.thrax', 0, 1)).contents.value).toMatch(/tm_pt_0=-0.693147.*0\\.5/);
});

it('warns of a wrong setting without making a link of it', async () => {
  const server = await serverOn({}, { initializationOptions: { formats: { '*.txt': '[a](b)' } } });
  const { message } = await server.notified('window/showMessage');
  expect(message).toContain("xrs.formats: '[a]\u200b(b)' is not one of");
});
