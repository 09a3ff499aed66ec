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
