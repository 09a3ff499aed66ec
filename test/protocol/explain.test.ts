import { expect, it } from 'vitest';
import { serverOn } from '../support/server';

it("explains a failed test in its preview, and fixes the closed file that holds the rule's kin", async () => {
  const server = await serverOn({ 'lexicon.xrs': 'NN(dog) -> gou\n# end\n' });
  await server.open('g.xrs', 'import "lexicon.xrs"\nNP(a x1:NN) -> x1\ntest a cat => mao');
  await server.previews('g.xrs', ([{ hover }]) => hover.includes('No rule has the word'));
  const range = { start: { line: 2, character: 0 }, end: { line: 2, character: 0 } };
  const actions = await server.request('textDocument/codeAction', {
    textDocument: { uri: server.uri('g.xrs') },
    range,
    context: { diagnostics: [] },
  });
  expect(actions.find(({ isPreferred }) => isPreferred)).toMatchObject({
    title: 'Add the rule NN(cat) -> mao',
    edit: {
      changes: {
        [server.uri('lexicon.xrs')]: [
          { newText: '\nNN(cat) -> mao', range: { start: { line: 0, character: 14 } } },
        ],
      },
    },
  });
});

it.each(['a b', 'test b', 'test\tb'])('asks about the whole sentence of `test %s`', async (sentence) => {
  const server = await serverOn();
  await server.open('g.xrs', `X ::= a b -> c\nX ::= test b -> c\ntest ${sentence} => c`);
  const position = { line: 2, character: 0 };
  const question = await server.request('xrs/questionAt', { uri: server.uri('g.xrs'), position });
  expect(await server.request('xrs/explain', question)).toMatchObject({ verdict: 'ok', translation: 'c' });
});

it("adds a rule to the open file if its kin's file cannot be edited", async () => {
  const files = { 'lexicon.xrs': Buffer.from('NN(café) -> kafei\n', 'latin1') };
  const server = await serverOn(files, { initializationOptions: { encoding: 'latin1' } });
  const uri = server.uri('g.xrs');
  await server.open('g.xrs', 'import "lexicon.xrs"\nNP(a x1:NN) -> x1');
  const answer = await server.request('xrs/explain', { grammar: uri, uri, text: 'a cat', expected: 'mao' });
  expect(answer).toMatchObject({
    verdict: 'no-derivation',
    fixes: [{ changes: { [uri]: [{ newText: '\nNN(cat) -> mao' }] } }],
  });
});

it('suggests a param in the hover of a test, and explains the way back of a two-way test', async () => {
  const server = await serverOn();
  const rules = 'NP(x1:DT x2:NN) -> x1 x2\nDT(the) -> der\nDT(the) -> die\nNN(man) -> Mann\nNN(cat) -> Katze';
  const tests = 'test the man => der Mann\ntest the cat => die Katze\ntest guy <=> Mann';
  await server.open('g.xrs', `${rules}\nNN(guy) -> Mann\n${tests}`);
  await server.previews(
    'g.xrs',
    ([, cat, guy]) => /Two tests pull/.test(cat.hover) && /only in reverse/.test(guy.hover),
  );
  const answerAt = async (line) => {
    const where = { uri: server.uri('g.xrs'), position: { line, character: 0 } };
    return server.request('xrs/explain', await server.request('xrs/questionAt', where));
  };
  expect((await answerAt(7)).fixes[0].changes[server.uri('g.xrs')]).toHaveLength(7);
  expect(await answerAt(8)).toMatchObject({ verdict: 'outscored', translation: 'Mann' });
});
