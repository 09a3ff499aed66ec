import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { serverOn } from '../support/server';
import { dataPath, describeWithData } from '../support/shared-data';

const passive = readFileSync('test/conformance/cases/passive.xrs', 'utf8');
// Cubic in 1,000 words with 30 labels: far longer than any test waits.
const labels = Array.from({ length: 30 }, (_, at) => `L${at}`);
const slowGrammar = labels
  .flatMap((a) => [`${a} ::= a -> b`, ...labels.map((b) => `${a} ::= x1:${a} x2:${b} -> x1 x2`)])
  .join('\n');
const slowSentence = 'a '.repeat(1000);

it('previews each test line, and follows edits', async () => {
  const server = await serverOn();
  await server.open('g.xrs', passive);
  const [preview] = await server.previews('g.xrs');
  expect(preview).toMatchObject({
    status: 'passed',
    inline: '✓ p = 0.1875',
  });
  expect(preview.hover).toContain(`3. [r3](${server.uri('g.xrs')}#L5)`);
  await server.change('g.xrs', passive.replace('-> jibi', '-> shasi'));
  expect(await server.previews('g.xrs')).toMatchObject([
    { status: 'failed', translation: 'qiangshou bei jingfang shasi 。', inline: '✗ … jingfang [shasi] 。' },
  ]);
});

it('translates a selection with a grammar that is not open', async () => {
  const server = await serverOn({ 'g.xrs': readFileSync('test/conformance/cases/reading.xrs') });
  const translate = (text, grammar = 'g.xrs') =>
    server.request('xrs/translate', { grammar: server.uri(grammar), text });
  expect((await translate('I enjoy reading books')).hover).toMatch(/Next best.*wo xihuan shu yuedu/s);
  expect(await translate('I sing')).toMatchObject({
    status: 'partial',
    inline: '⇒ wo sing · partial',
    hover: expect.not.stringContaining('p ='),
  });
  expect(await translate("((('I',-1,1),('books',-0.1,1),('sing',0,1),),)")).toMatchObject({
    translation: 'shu',
    hover: expect.stringContaining('lattice'),
  });
  expect(await translate('I\nbooks\n')).toMatchObject({ status: 'complete', translation: 'wo\nshu' });
  expect(await server.request('xrs/splitSelection', { text: 'I\n books', inGrammar: false })).toEqual([
    { start: 0, end: 1 },
    { start: 3, end: 8 },
  ]);
  expect(await translate('(S (NP I)')).toMatchObject({
    status: 'error',
    inline: expect.stringMatching(/not closed/),
  });
  expect(await translate('I', 'gone.xrs')).toMatchObject({
    status: 'error',
    inline: expect.stringMatching(/no such file/),
  });
});

it('answers hovers during a long decode, and drops the decode when an edit outdates it', async () => {
  const server = await serverOn();
  await server.open('g.xrs', `test ${slowSentence}\n${slowGrammar}`);
  await server.notified('xrs/testPreviews', 'g.xrs', ({ previews }) => previews[0].status === 'pending');
  expect((await server.at('hover', 'g.xrs', 1, 0)).contents.value).toContain('phrase pair');
  await server.change('g.xrs', 'test a', [0, 0, 0, 9999]);
  expect(await server.previews('g.xrs')).toMatchObject([{ translation: 'b' }]);
});

it('cancels a selection on request', async () => {
  const server = await serverOn({ 'g.xrs': slowGrammar });
  const translate = (text, token) =>
    server.request('xrs/translate', { grammar: server.uri('g.xrs'), text }, token);
  await translate('a');
  const source = new CancellationTokenSource();
  const slow = translate(slowSentence, source.token);
  setTimeout(() => source.cancel(), 200);
  await expect(slow).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(await translate('a a')).toMatchObject({ translation: 'b b' });
});

describeWithData('a real table in the editor', () => {
  it('translates under its configuration, and links each step to its line', async () => {
    const server = await serverOn();
    const text = readFileSync(dataPath('tanaka/dev.en.tree'), 'utf8').split('\n')[1];
    const preview = await server.request('xrs/translate', {
      grammar: URI.file(dataPath('travatar/exact.ini')).toString(),
      text,
    });
    expect(preview.inline).toMatch(/^⇒ 彼 は 辛 い 人生 を 送 っ た 。 · p = .*, score -6.37$/);
    const [, uri, line] = /\((file:[^#]*)#L(\d+)\)/.exec(preview.hover);
    const excerpt = await server.request('xrs/excerpt', { uri, line: line - 1 });
    expect(excerpt.text.split('\n')[line - 1 - excerpt.firstLine]).toMatch(/^ROOT \( /);
  });
});
