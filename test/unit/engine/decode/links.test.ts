import { expect, it } from 'vitest';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { linksOf } from '../../../../server/src/engine/decode/links';
import { readInput } from '../../../../server/src/engine/input/input';
import { projectOf } from '../../../support/memory';

async function linked(files, text) {
  const { grammar } = await projectOf(files);
  const [best] = new Decoder(grammar).translate(readInput(text).input).translations;
  const words = best.text.split(' ');
  return linksOf(best, grammar)
    .map(([input, output]) => `${best.inputWords[input]}-${words[output]}`)
    .join(' ');
}

const rules = `S(a x1:X b x2:X) -> x2 B "A1 A2" x1 {align="0-1 1-0"}
X(c) -> C1 C2
X(d e) -> D E
X(f) ->`;

it.each([
  ['a c b d e', 'a-A1 a-A2 c-C1 c-C2 b-B'],
  ['(S a (X f) b (X c))', 'a-A1 a-A2 b-B c-C1 c-C2'],
  ['d e y c z', 'y-y c-C1 c-C2 z-z'],
  ["((('z',0,1),('d',0,2),),(('z',0,2),),(('e',0,1),),(('c',0,1),),)", 'c-C1 c-C2'],
  ['', ''],
])('links the words of %s', async (input, links) => {
  expect(await linked(rules, input)).toBe(links);
});

it("counts Joshua's sentence markers in the input, but not in the output", async () => {
  const files = {
    'joshua.config': 'tm = thrax pt 5 g\nfeature-function = OOVPenalty\nOOVPenalty 1',
    g: '[GOAL] ||| <s> a b ||| <s> B A ||| 0 ||| 0-0 1-2 2-1',
  };
  expect(await linked(files, 'a b z')).toBe('a-A b-B z-z');
});
