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

it('finds references, and formats and colours on request', async () => {
  const server = await serverOn();
  const text = 'A( a ) -> b\nB( x1:A ) -> x1\n';
  const textDocument = { uri: server.uri('g.xrs') };
  const ask = (method, more = {}) => server.request(`textDocument/${method}`, { textDocument, ...more });
  await server.open('g.xrs', text);
  const linesUsing = async (includeDeclaration) =>
    (await server.at('references', 'g.xrs', 0, 0, { context: { includeDeclaration } })).map(
      ({ range }) => range.start.line,
    );
  expect([await linesUsing(true), await linesUsing(false)]).toEqual([[0, 1], [1]]);
  const edits = await ask('rangeFormatting', { range: lineRange(1), options: {} });
  expect(applyToText(text, edits)).toBe('A( a ) -> b\nB(x1:A) -> x1\n');
  const { data } = await ask('semanticTokens/full');
  expect(data.slice(0, 4 * 5)).toEqual((await ask('semanticTokens/range', { range: lineRange(0) })).data);
  expect(data.length).toBeGreaterThan(4 * 5);
});

it('gives links and versioned edits to an editor that takes them', async () => {
  const capabilities = {
    textDocument: { definition: { linkSupport: true } },
    workspace: { workspaceEdit: { documentChanges: true } },
  };
  const server = await serverOn({ 'top.xrs': 'import "g.xrs"\nT(x1:A) -> x1\n' }, { capabilities });
  await server.open('g.xrs', 'A(a) -> b\nB(x1:A) -> x1\n');
  expect(await server.at('definition', 'g.xrs', 1, 5)).toMatchObject([
    {
      originSelectionRange: { start: { line: 1, character: 5 } },
      targetUri: server.uri('g.xrs'),
      targetRange: { start: { line: 0, character: 0 } },
    },
  ]);
  const { documentChanges } = await server.at('rename', 'g.xrs', 0, 0, { newName: 'N' });
  expect(new Map(documentChanges.map(({ textDocument: { uri, version } }) => [uri, version]))).toEqual(
    new Map([
      [server.uri('g.xrs'), 1],
      [server.uri('top.xrs'), null],
    ]),
  );
});

it('will not rename a row that a compressed import maps', async () => {
  const server = await serverOn({ 'maps.xrs.gz': gzipSync('map s1 <=> t1\n') });
  await server.open('g.xrs', 'import "maps.xrs.gz"\nsource s1: A -> a\ntarget t1: B -> b\n');
  await expect(server.at('rename', 'g.xrs', 1, 8, { newName: 's2' })).rejects.toThrow('maps.xrs.gz');
});
