import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, vi } from 'vitest';
import { folderWith } from '../support/command';
import { LanguageClient } from '../support/language-client.mjs';
import { serverOn } from '../support/server';

const grammar =
  'S(x1:NP) -> x1 .\nNP(dog) -> Hund  {count=3}\nNP(cat) -> Katze\ntest dog\ntest cat => Kater .\n';
const lines = (first, last) => ({ start: { line: first, character: 0 }, end: { line: last, character: 99 } });
const hintsOf = (client, range = lines(0, 9)) => client.at('inlayHint', 'g.xrs', 0, 0, { range });

async function opened(options, text = grammar) {
  const client = await serverOn({}, options);
  await client.open('g.xrs', text);
  return client;
}

describe('hovers', () => {
  it.each([
    [['plaintext'], undefined, 'plaintext', 'P(rule | root NP) = 0.75 '],
    [['plaintext', 'markdown'], undefined, 'plaintext', 'P(rule | root NP) = 0.75 '],
    [undefined, undefined, 'plaintext', 'P(rule | root NP) = 0.75 '],
    [['markdown', 'plaintext'], undefined, 'markdown', 'P(rule | root NP) = **0.75** '],
    [['markdown'], { parser: 'marked' }, 'markdown', 'P\\(rule \\| root NP\\) = **0.75** '],
  ])('for the formats %j and the parser %j', async (contentFormat, markdown, kind, line) => {
    const client = await opened({
      capabilities: { general: { markdown }, textDocument: { hover: { contentFormat } } },
    });
    const { contents } = await client.at('hover', 'g.xrs', 1, 0);
    expect(contents).toEqual({ kind, value: expect.stringContaining(line) });
    const failure = (await client.at('hover', 'g.xrs', 4, 0)).contents.value;
    expect(failure).toContain('Katze');
    if (!markdown) expect(contents.value + failure).not.toContain('\\');
    if (kind === 'plaintext') expect(contents.value + failure).not.toMatch(/\*\*|`|file:/);
  });
});

it.each([
  [undefined, expect.stringContaining('->')],
  [['plaintext'], { kind: 'plaintext', value: expect.not.stringContaining('```') }],
  [['markdown'], { kind: 'markdown', value: expect.stringMatching(/^```xrs\n/) }],
])('documents a snippet for the formats %j', async (documentationFormat, expected) => {
  const capabilities = { textDocument: { completion: { completionItem: { documentationFormat } } } };
  const { items } = await (await opened({ capabilities }, '')).at('completion', 'g.xrs', 0, 0);
  expect(items.find(({ documentation }) => documentation).documentation).toEqual(expected);
});

describe('translations as inlay hints', () => {
  it('stand at the end of each test in the range, and say what its preview says', async () => {
    const client = await opened({});
    const hints = await hintsOf(client);
    const previews = await client.previews('g.xrs');
    expect(hints).toEqual(
      previews.map(({ range, inline }) => ({ position: range.end, label: inline, paddingLeft: true })),
    );
    expect(hints[0].label).toContain('Hund');
    expect(await hintsOf(client, lines(4, 4))).toEqual([hints[1]]);
  });

  it('are refreshed when results arrive', async () => {
    const client = await opened({ capabilities: { workspace: { inlayHint: { refreshSupport: true } } } });
    let label;
    client.connection.onRequest('workspace/inlayHint/refresh', async () => {
      label = (await hintsOf(client).catch(() => []))[0]?.label;
    });
    await hintsOf(client);
    await client.change('g.xrs', grammar.replace('Hund', 'Köter'));
    await vi.waitFor(() => expect(label).toContain('Köter'), 60_000);
  });

  it('are left out for a client that draws previews itself', async () => {
    const client = await opened({ initializationOptions: { inlayTranslations: false } });
    expect(await hintsOf(client)).toEqual([]);
  });
});

it('gives only the kinds of code action that are asked for', async () => {
  const client = await opened({});
  await client.previews('g.xrs');
  const count = async (only) =>
    (await client.at('codeAction', 'g.xrs', 0, 0, { range: lines(4, 4), context: { diagnostics: [], only } }))
      .length;
  const all = await count(undefined);
  expect(all).toBeGreaterThan(0);
  for (const only of [null, [''], ['quickfix'], ['source', 'quickfix']]) expect(await count(only)).toBe(all);
  for (const only of [['source.organizeImports'], ['refactor'], ['quick'], ['quickfix.other']])
    expect(await count(only)).toBe(0);
});

describe('options', () => {
  it.each([
    [{ formats: null, encoding: null, cache: null }, undefined],
    [{ formats: [] }, undefined],
    [[], undefined],
    ['gbk', 'The options of xrs must be an object.'],
    [{ formats: 'cdec' }, 'xrs.formats must be an object, and is ignored.'],
    [{ formats: { '*.g': null } }, expect.stringContaining('xrs.formats: null is not one of')],
    [{ encoding: 8 }, 'xrs.encoding must be a string, and is ignored.'],
    [{ cache: 'no' }, 'xrs.cache must be true or false, and is ignored.'],
  ])('%j do not stop the server', async (initializationOptions, warning) => {
    const client = await opened({ initializationOptions });
    expect(await hintsOf(client)).toHaveLength(2);
    expect(client.latest('window/showMessage')[0]?.message).toEqual(warning);
  });

  it.each([[[]], [[null]], [[{}]], [null]])(
    'stay as they were when the configuration is %j',
    async (answer) => {
      const client = await opened({
        capabilities: { workspace: { configuration: true } },
        initializationOptions: { inlayProbabilities: true },
      });
      client.connection.onRequest('workspace/configuration', () => answer);
      for (const params of [{}, { settings: null }, { settings: { xrs: [] } }])
        await client.connection.sendNotification('workspace/didChangeConfiguration', params);
      expect(await hintsOf(client)).toHaveLength(5);
      expect(client.errors).toEqual([]);
    },
  );
});

it('serves only between initialize and shutdown', async () => {
  const client = new LanguageClient(folderWith({}));
  const hover = () => client.at('hover', 'g.xrs', 1, 0);
  const initialize = () => client.request('initialize', { processId: null, rootUri: null, capabilities: {} });
  await client.open('g.xrs', grammar);
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await expect(client.request('shutdown')).rejects.toMatchObject({ code: -32002 });
  await initialize();
  expect(await hover()).toBeNull();
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });

  await client.request('shutdown');
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
  const exited = new Promise((resolve) => client.process.once('exit', resolve));
  await client.connection.sendNotification('exit');
  expect(await exited).toBe(0);
  client.connection.dispose();
});

it('takes file://localhost/ for this machine', async () => {
  const client = await serverOn({ 'words.xrs': 'NP(dog) -> Hund\n' });
  client.uri = (name) => pathToFileURL(join(client.folder, name)).href.replace('///', '//localhost/');
  await client.open('g.xrs', 'import "words.xrs"\ntest dog\n');
  expect(await client.previews('g.xrs')).toMatchObject([{ translation: 'Hund' }]);
});
