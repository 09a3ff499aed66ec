import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { applyToText } from '../support/editing';
import { serverOn } from '../support/server';

const lineRange = (line) => ({ start: { line, character: 0 }, end: { line, character: 99 } });

it('completes right after an edit, from a compressed import too', async () => {
  const server = await serverOn({ 'table.gz': gzipSync('NN ( "dog" ) ||| "gou" ||| p=1\n') });
  await server.open('g.xrs', 'import "table.gz"\n');
  await server.change('g.xrs', 'S(x1:NN) -> ', [1, 0]);
  const { items } = await server.at('completion', 'g.xrs', 1, 12);
  expect(items.map(({ label }) => label)).toEqual(['x1', 'gou']);
  await server.change('g.xrs', '\nphr', [1, 12]);
  const [snippet] = (await server.at('completion', 'g.xrs', 2, 3)).items;
  expect(snippet.textEdit.newText).toBe('X ::= words -> translation');
});

it('renames in closed importers on disk, and says why it will not', async () => {
  const top = 'import "../lexicon.xrs"\r\nS(x1:NN) -> x1';
  const server = await serverOn({ 'lexicon.xrs': '', 'sub/top.xrs': `\ufeff${top}` });
  await server.open('lexicon.xrs', 'NN(dog) -> gou');
  expect(await server.at('prepareRename', 'lexicon.xrs', 0, 1)).toMatchObject({ placeholder: 'NN' });
  const { changes } = await server.at('rename', 'lexicon.xrs', 0, 1, { newName: 'N' });
  expect(Object.keys(changes)).toHaveLength(2);
  expect(applyToText(top, changes[server.uri('sub/top.xrs')])).toBe(top.replace('NN', 'N'));
  await expect(server.at('rename', 'lexicon.xrs', 0, 1, { newName: 'S' })).rejects.toThrow(
    'line 2 of top.xrs',
  );
});

it('serves fixes, formatting, structure and new rules', async () => {
  const server = await serverOn();
  const text = 'A( a ) -> b\nA(b x1:A) -> c\n';
  const textDocument = { uri: server.uri('g.xrs') };
  const ask = (method, more = {}) => server.request(`textDocument/${method}`, { textDocument, ...more });
  await server.open('g.xrs', text);
  const diagnostics = await server.diagnostics('g.xrs', ['deleted-variable']);

  const [fix] = await ask('codeAction', { range: lineRange(1), context: { diagnostics } });
  expect(applyToText(text, fix.edit.changes[textDocument.uri])).toMatch('-> c x1');
  expect(applyToText(text, await ask('formatting', { options: {} }))).toBe(text.replace('( a )', '(a)'));
  expect(await server.at('definition', 'g.xrs', 1, 7)).toHaveLength(2);
  expect(await server.at('documentHighlight', 'g.xrs', 1, 7)).toHaveLength(3);
  expect(await ask('documentSymbol')).toHaveLength(2);
  expect(await ask('foldingRange')).toEqual([{ startLine: 0, endLine: 1 }]);
  expect((await ask('semanticTokens/range', { range: lineRange(0) })).data).toHaveLength(4 * 5);
  expect(await server.request('workspace/symbol', { query: 'a' })).toMatchObject([{ name: 'A' }]);
  const rule = await server.request('xrs/newRuleFromTree', { grammar: textDocument.uri, text: '(B b)' });
  expect(rule).toMatchObject({ position: { line: 2 }, skeletons: [{ text: 'B(b) -> b' }] });

  expect(await ask('inlayHint', { range: lineRange(0) })).toEqual([]);
  const settings = { xrs: { inlayProbabilities: true } };
  await server.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  expect(await ask('inlayHint', { range: lineRange(0) })).toMatchObject([{ label: 'p = 1' }]);
});
