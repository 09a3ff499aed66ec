import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { serverOn } from '../support/server';
import { crowdedRules, modelLiking, teaRules } from '../support/tea-model';

const grammar = `${teaRules}lm "m.arpa"\n`;
const files = { 'g.xrs': grammar, 'm.arpa': modelLiking('strong') };
const ask = (server, method, text = 'nong cha', { name = 'g.xrs', ...more } = {}) =>
  server.request(method, { grammar: server.uri(name), text, ...more });
const unescaped = (markdown) => markdown.replace(/\\(.)/g, '$1');

it("gives the score by feature and each word's cost in a hover", async () => {
  const server = await serverOn({ ...files, 'g.xrs': `${grammar}weights {words=0.5}` });
  const { translation, hover } = await ask(server, 'xrs/translate');
  expect(translation).toBe('strong tea');
  expect(unescaped(hover)).toContain('tea 0.2 · ');
  expect(unescaped(hover)).toContain('**Score by feature:** lm -9.441; logprob -1.386; words 2 × 0.5 = 1\n');
});

it('marks a word that the model lacks, and keeps it as text', async () => {
  const server = await serverOn({ ...files, 'g.xrs': `${grammar}N(x) -> "[a](command:b)"` });
  expect((await ask(server, 'xrs/translate', 'nong x')).hover).toContain(
    String.raw`\[a\]\(command\:b\) 4\.6 \(unknown\)`,
  );
});

it("gives the derivation view each candidate's costs, which add up to its feature", async () => {
  const { candidates } = await ask(await serverOn(files), 'xrs/derivation');
  expect(candidates.map(({ wordCosts }) => wordCosts.map(({ word, length }) => `${word} ${length}`))).toEqual(
    [
      ['strong 1', 'tea 2', '</s> 1'],
      ['powerful 1', 'tea 1', '</s> 1'],
    ],
  );
  for (const { wordCosts, features } of candidates) {
    const total = wordCosts.reduce((sum, { cost }) => sum + cost, 0);
    expect(features.find(({ name }) => name === 'lm').value).toBeCloseTo(-total);
  }
});

it('drafts a selection without the model, and only if there is one', async () => {
  const server = await serverOn({ ...files, 'plain.xrs': teaRules });
  expect(await ask(server, 'xrs/draft')).toMatchObject({
    status: 'pending',
    inline: '… powerful tea · without the language model',
  });
  expect(await ask(server, 'xrs/draft', 'nong cha', { name: 'plain.xrs' })).toBeNull();
});

it('drafts a test line while its search runs', async () => {
  // Every order of 120 words is possible, so the search with the model takes far longer than the one without.
  const server = await serverOn({ 'm.arpa': modelLiking('strong') });
  const options = Array.from({ length: 30 }, (_, at) => `X ::= a -> w${at} {count=${at + 1}}`);
  const rules = ['X ::= x1:X x2:X -> x1 x2', 'X ::= x1:X x2:X -> x2 x1', ...options].join('\n');
  await server.open('g.xrs', `test ${'a '.repeat(120)}\nlm "m.arpa"\n${rules}`);
  const { previews } = await server.notified(
    'xrs/testPreviews',
    'g.xrs',
    ({ previews }) => previews[0].inline !== '…',
  );
  expect(previews[0].inline).toMatch(/^… w29 w29 .* without the language model$/);
});

it('follows the model on disk as it changes, breaks and is mended', async () => {
  const server = await serverOn(files);
  const write = (text) => writeFileSync(join(server.folder, 'm.arpa'), text);
  const shows = (text) => server.previews('g.xrs', ([{ translation }]) => translation === text);
  await server.open('g.xrs', `${grammar}test nong cha => strong tea`);
  await shows('strong tea');
  write(modelLiking('powerful'));
  await shows('powerful tea');
  await server.diagnostics('g.xrs', ['test-failed']);
  write('mmap lm http://kheafield.com/code format version 5\n\0');
  const [broken] = await server.previews('g.xrs', ([{ hover }]) => hover.includes('cannot be read'));
  expect(broken.inline).toContain('without the language model');
  expect(broken.hover).not.toContain('outscored');
  expect((await server.diagnostics('g.xrs', ['unreadable-file']))[0].message).toContain(
    'binary model of KenLM',
  );
  write(modelLiking('strong'));
  await shows('strong tea');
  expect((await ask(server, 'xrs/translate')).translation).toBe('strong tea');
});

it('neither runs tests nor compares translations while the model is missing', async () => {
  const server = await serverOn({ 'g.xrs': grammar });
  await expect(server.request('xrs/runTests', { grammar: server.uri('g.xrs'), tests: [] })).rejects.toThrow(
    "g.xrs:5: There is no file 'm.arpa'",
  );
  expect(await ask(server, 'xrs/explain', 'nong cha', { expected: 'strong tea' })).toEqual({
    markdown: expect.stringContaining('The language model cannot be read'),
    fixes: [],
  });
});

it('calls it a model error if the expected translation scores lower, and offers a fix', async () => {
  const { markdown, fixes } = await ask(await serverOn(files), 'xrs/explain', 'nong cha', {
    expected: 'powerful tea',
  });
  expect(unescaped(markdown)).toContain('A model error: the expected translation is outscored by 3.276.');
  expect(fixes[0].title).toBe('Set count=80 on line 2');
});

it('calls it a search error if the expected translation scores higher', async () => {
  const server = await serverOn({ ...files, 'g.xrs': `${crowdedRules}lm "m.arpa"` });
  const { markdown, fixes } = await ask(server, 'xrs/explain', 'nong cha', { expected: 'strong tea' });
  expect(fixes).toEqual([]);
  expect(unescaped(markdown)).toContain('A search error: the expected translation scores 2.989 higher');
});
