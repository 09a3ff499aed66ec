import { expect, it } from 'vitest';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { unpackInput } from '../../../../server/src/engine/input/input';
import { lintProject } from '../../../../server/src/frontend/lint/lint';
import { projectOf } from '../../../support/memory';

const test = 'test (S (NP-SBJ-1 (NN tea)) (VP (VBN poured) (NP (-NONE- *-1))))';
const treeRules = 'S(x1:NP x2:VP) -> x1 ga x2\nNP(NN(tea)) -> cha\nVP(VBN(poured)) -> sosogareta';
const codesOf = async (text) => lintProject(await projectOf({ 'main.xrs': text })).map(({ code }) => code);

it.each([treeRules, 'X ::= tea poured -> cha ga sosogareta'])(
  "'treebank' drops a test's traces and function tags",
  async (rules) => {
    const { grammar, root } = await projectOf({ 'main.xrs': `treebank\n${rules}\n${test}` });
    expect(new Decoder(grammar).translate(unpackInput(root.tests[0].input))).toMatchObject({
      words: ['tea', 'poured'],
      complete: true,
      translations: [{ text: 'cha ga sosogareta' }],
    });
  },
);

it('a tree with traces gets a warning, unless the grammar drops or translates them', async () => {
  expect(await codesOf(`${treeRules}\n${test}`)).toEqual(['treebank-annotation']);
  expect(await codesOf(`treebank\n${treeRules}\n${test}`)).toEqual([]);
  expect(await codesOf(`${treeRules}\nNP(-NONE-(*-1)) ->\n${test}`)).toEqual([]);
});
