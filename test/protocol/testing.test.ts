import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { serverOn } from '../support/server';
import { dataPath, describeWithData } from '../support/shared-data';
import { URI } from 'vscode-uri';

it('lists and runs the tests of closed files, as they now are on disk', async () => {
  const server = await serverOn({
    'g.xrs': 'import "t.xrs"\nA(a) -> p\nB(b) -> q',
    't.xrs': 'test a => p\ntest a',
  });
  const [grammar, uri] = [server.uri('g.xrs'), server.uri('t.xrs')];
  expect(await server.request('xrs/listTests', { uri: grammar })).toEqual({ tests: [], imports: [uri] });
  const tests = (await server.request('xrs/listTests', { uri })).tests.map(({ id }) => ({ uri, id }));
  const run = () => server.request('xrs/runTests', { grammar, tests, coverage: true });
  expect(await run()).toMatchObject({
    reports: [{ result: { translation: 'p', expected: 'p' } }, { result: { translation: 'p' } }],
    coverage: [{ uri: grammar, rules: [{ line: 1, kind: 'used', tests: 2 }, { kind: 'unmatched' }] }],
  });
  writeFileSync(join(server.folder, 'g.xrs'), 'import "t.xrs"\nA(a) -> new');
  expect((await run()).reports[0].result.translation).toBe('new');
  writeFileSync(join(server.folder, 'g.xrs'), 'import "gone.xrs"');
  await expect(run()).rejects.toThrow(/^g.xrs:1: There is no file/);
});

it('offers to accept a translation that a test does not state', async () => {
  const server = await serverOn();
  await server.open('g.xrs', 'A(a) -> p\ntest a => q\ntest a # why\ntest a => p');
  const editsAt = async (line) => {
    const start = { line, character: 0 };
    const params = { range: { start, end: start }, context: { diagnostics: [] } };
    const actions = await server.at('codeAction', 'g.xrs', line, 0, params);
    const action = actions.find(({ title }) => title === 'Accept This Translation');
    return action?.edit.changes[server.uri('g.xrs')].map(({ range, newText }) => [
      range.start.character,
      newText,
    ]);
  };
  expect(await Promise.all([0, 1, 2, 3].map(editsAt))).toEqual([
    undefined,
    [[10, 'p']],
    [[6, ' => p']],
    undefined,
  ]);
});

it('counts changes from the translations that the grammar had when it was opened', async () => {
  const server = await serverOn();
  const changesAfter = async (text) => {
    await server.change('g.xrs', text);
    return (await server.previews('g.xrs')).map(({ change }) => change);
  };
  await server.open('g.xrs', 'A(a) -> p\nB(b) -> q\ntest a\ntest b');
  await server.previews('g.xrs');
  await changesAfter('A(a) -\nB(b) -> q\ntest a\ntest (b');
  expect(await changesAfter('A(a) -> r\nB(b) -> q\ntest b\ntest a')).toEqual([undefined, 'was: p · now: r']);
  expect(await changesAfter('A(a) -> p\ntest a')).toEqual([undefined]);
  expect(await changesAfter('A(a) -> r\ntest a => r')).toEqual([undefined]);
  expect(await changesAfter('A(a) -> s\ntest a => r')).toEqual(['was: r · now: s']);
  await server.request('xrs/forgetChanges', {});
  await server.previews('g.xrs', ([{ change }]) => change === undefined);
  expect(await changesAfter('A(a) -> r\ntest a => r')).toEqual(['was: s · now: r']);
});

it('finds a change that was made before the tests had first run', async () => {
  const server = await serverOn();
  const rules = Array.from(
    { length: 30 },
    (_, at) => `L${at} ::= x1:X x2:X -> x1 x2\nX ::= x1:L${at} x2:X -> x1 x2`,
  );
  const slowTest = `${rules.join('\n')}\nX ::= b -> q\ntest ${'b '.repeat(1000)}`;
  await server.open('g.xrs', `A(a) -> p\n${slowTest}\ntest a`);
  await server.notified('xrs/testPreviews', 'g.xrs', ({ previews }) => previews[1].status === 'pending');
  await server.change('g.xrs', 'A(a) -> r\ntest a');
  expect(await server.previews('g.xrs', ([{ change }]) => change)).toMatchObject([
    { change: 'was: p · now: r' },
  ]);
});

it('generates pairs as test statements, and says which are outscored', async () => {
  const server = await serverOn({ 'g.xrs': 'S ::= "(" -> "x1" {count=2}\nS ::= "(" ->' });
  const { examples } = await server.request('xrs/generateExamples', {
    uri: server.uri('g.xrs'),
    seed: 1,
    count: 5,
  });
  expect(new Set(examples)).toEqual(
    new Set([
      { input: 'test "("', expectation: '=> "x1"' },
      { input: 'test "("', expectation: '=>', best: 'x1' },
    ]),
  );
});

describeWithData('a real table', () => {
  it('gives examples', async () => {
    const server = await serverOn();
    const uri = URI.file(dataPath('travatar/exact.ini')).toString();
    const { label, examples } = await server.request('xrs/generateExamples', { uri, seed: 1, count: 20 });
    expect([label, examples.length]).toEqual(['ROOT', 20]);
  });
});
