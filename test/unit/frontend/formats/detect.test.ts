import fc from 'fast-check';
import { expect, it } from 'vitest';
import { detect, whyNotXrs } from '../../../../server/src/frontend/formats/detect';

const rules = {
  xrs: 'NN(dog) -> inu',
  isi: 'NN("dog") -> "inu" ### id=1 count=2',
  tiburon: 'q.NP(x0:DT x1:NN) -> q.x1 q.x0 # 0.5',
  travatar: 'NN ( "dog" ) ||| "inu" ||| p=1',
  cdec: '[X] ||| dog ||| inu ||| p=1',
  moses: 'dog [X] ||| inu [X] ||| 0.5 0.5 ||| 0-0',
  niutrans: 'dog ||| inu ||| X ||| -1 -1 -1 -1 1 0',
};
const anyRule = fc.constantFrom(...Object.values(rules));
const mistyped = fc
  .tuple(anyRule, fc.nat(40), fc.nat(3), fc.string({ maxLength: 2 }))
  .map(([rule, at, removed, added]) => rule.slice(0, at) + added + rule.slice(at + removed));

it("one odd line, wherever it stands, does not change a file's format", () => {
  const oddLine = fc.oneof(anyRule, mistyped, fc.string());
  const format = fc.constantFrom(...Object.keys(rules));
  fc.assert(
    fc.property(format, fc.integer({ min: 2, max: 20 }), oddLine, fc.nat(20), (name, size, odd, at) => {
      const lines = Array(size).fill(rules[name]).toSpliced(at, 0, odd);
      expect(detect(lines.join('\n')).format).toBe(name);
    }),
  );
});

it('looks past a heading of many lines', () => {
  expect(detect(`${'Some heading\n'.repeat(15)}${`${rules.travatar}\n`.repeat(5)}`).format).toBe('travatar');
});

it("keeps a grammar with tests or settings, though its comments look like ISI's attributes", () => {
  const text = `${rules.isi}\n${rules.isi}\ntest dog => inu`;
  expect(detect(text)).toEqual({ format: 'xrs', isRecognised: true, assumption: undefined });
});

it('says so when the rules may be either', () => {
  expect(detect(`${rules.isi}\n${rules.xrs}`)).toMatchObject({
    format: 'xrs',
    assumption: expect.stringContaining("what follows '###' is a comment"),
  });
});

it('takes rules over several lines for a grammar, under any name', () => {
  expect(whyNotXrs('rules.txt', 'NP(x1:DT\n  x2:NN)\n  -> x2\n', true)).toBeUndefined();
});
