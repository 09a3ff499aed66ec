import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Grammar } from '../../../server/src/engine/grammar/grammar';
import { SourceDocument } from '../../../server/src/ide/document';
import { exampleIn, mostWords, readExample } from '../../../server/src/ide/extraction/example';
import { mostComposed, offerRules } from '../../../server/src/ide/extraction/offer';
import { projectOf, translationsOf } from '../../support/memory';
import { printTree, trees } from '../../support/random-grammar';
import { runs } from '../../support/runs';

const dog = {
  source: '(S (NP (DT the) (NN dog)) (VBZ barks) (. .))',
  target: 'inu ga hoeru 。',
  alignment: '1-0 2-2 3-3',
};

const noRules = new Grammar([], { weights: new Map() });

async function offerFor(example, text = '') {
  const { grammar } = await projectOf(text);
  return offerRules(readExample(example, grammar).pair, grammar, new SourceDocument('g.xrs', text));
}
const minimalOf = ({ rules }) => rules.filter(({ isMinimal }) => isMinimal).map(({ text }) => text);

describe('an example', () => {
  it.each([
    ['test (A (B b)\n# why\n  (C c)) => "#" d  # note', true, '(A (B b) (C c))', '# d'],
    ['"(" a => b', true, '( a', 'b'],
    ['test (A (B b)', true, '(A (B b)', ''],
    ['test the # water', false, 'test the # water', ''],
    ['', true, '', ''],
    ['A(a) -> b\nA(b) -> c\n', true, '', ''],
  ])('is found in %j', (text, inGrammar, source, target) => {
    expect(exampleIn(text, inGrammar)).toEqual({ source, target, alignment: '' });
  });

  it.each([
    ['source', ' ', 'Give a Penn tree', true],
    ['source', '(S (NP a)', 'not closed', undefined],
    ['source', '(())', 'failed parse', undefined],
    ['source', 'a '.repeat(mostWords + 1), 'limit for an example', undefined],
    ['target', '', 'Give the translation', true],
    ['alignment', '', 'Link words', true],
    ['alignment', '1-0 2-', "Finish the link '2-'", true],
    ['alignment', '1:0 2', "found '1:0'", undefined],
    ['alignment', '4-0', 'the source has no word 4; its last is 3', undefined],
    ['alignment', '0-9', 'the translation has no word 9', undefined],
  ])('with the %s %j is refused', (field, text, message, isUnfinished) => {
    const { reading, pair } = readExample({ ...dog, [field]: text }, noRules);
    expect(reading.fault).toEqual({ field, message: expect.stringContaining(message), isUnfinished });
    expect(pair).toBeUndefined();
  });

  it('keeps its sound links beside a bad one', () => {
    expect(readExample({ ...dog, alignment: '2-2 9-9 1-0 1-0' }, noRules).reading.links).toEqual([
      [1, 0],
      [2, 2],
    ]);
  });
});

describe('the offer', () => {
  it('has the minimal rules first, marks those that the grammar has, and goes below its rules', async () => {
    const offer = await offerFor(dog, 'NP(DT(the) x5:NN) -> x5 {count=2}\n\ntest a');
    expect(offer.rules.slice(0, 5).map(({ text, isMinimal, isKnown }) => [text, isMinimal, isKnown])).toEqual(
      [
        ['S(x1:NP x2:VBZ x3:.) -> x1 ga x2 x3', true, false],
        ['NP(DT(the) x1:NN) -> x1', true, true],
        ['NN(dog) -> inu  {align="0-0"}', true, false],
        ['VBZ(barks) -> hoeru  {align="0-0"}', true, false],
        ['.(.) -> 。  {align="0-0"}', true, false],
      ],
    );
    expect(offer.rules[5]).toMatchObject({
      text: 'NP(DT(the) NN(dog)) -> inu  {align="1-0"}',
      isMinimal: false,
    });
    expect(offer).toMatchObject({
      method: 'ghkm',
      isCut: false,
      position: { line: 1, character: 0 },
      before: '',
    });
  });

  it('heeds binarize', async () => {
    expect(minimalOf(await offerFor(dog, 'binarize right'))[0]).toBe("S(x1:NP x2:S') -> x1 ga x2");
  });

  it('gives a grammar without tree rules no tree rule', async () => {
    expect(minimalOf(await offerFor(dog, 'NN ::= cat -> neko'))[1]).toBe('NP ::= the x1:NN -> x1');
    expect((await offerFor(dog, 'glue')).method).toBe('hiero');
  });

  it('has Hiero rules for a sentence', async () => {
    const offer = await offerFor({
      source: 'capital of France',
      target: 'Furansu no shuto',
      alignment: '0-2 1-1 2-0',
    });
    expect(minimalOf(offer)).toEqual([
      'X ::= x1:X of x2:X -> x2 no x1  {align="0-0"}',
      'X ::= capital -> shuto  {align="0-0"}',
      'X ::= France -> Furansu  {align="0-0"}',
    ]);
    expect(offer.rules.map(({ sides }) => sides)).toContain('X ::= of France -> Furansu no');
  });

  it('says so if the links leave no phrase pair', async () => {
    const example = { source: 'a '.repeat(12), target: 'b', alignment: '0-0 11-0' };
    await expect(offerFor(example)).rejects.toThrow('no phrase pair of up to 10 words');
  });

  it('lists only the shortest of very many rules', async () => {
    const words = Array.from({ length: 14 }, (_, at) => at);
    const offer = await offerFor({
      source: words.join(' '),
      target: words.join(' '),
      alignment: words.map((at) => `${at}-${at}`).join(' '),
    });
    expect(offer.isCut).toBe(true);
    expect(offer.rules).toHaveLength(minimalOf(offer).length + mostComposed);
  });

  it.each([
    ['trees', ''],
    ['trees', 'binarize left'],
    ['sentences', ''],
  ])('has minimal rules that translate their example: %s %s', async (kind, setting) => {
    const targets = fc.shuffledSubarray(['p', 'x1', '#', '->', '{'], { minLength: 1 });
    const links = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(trees.map(printTree), targets, links, async (tree, target, drawn) => {
        const { sourceWords } = readExample({ ...dog, source: tree }, noRules).reading;
        fc.pre(sourceWords.length <= 8);
        const [sourceEnd, targetEnd] = [sourceWords.length - 1, target.length - 1];
        const links = drawn.map(([from, to]) => [from % sourceWords.length, to % target.length]);
        // Hiero leaves out unaligned words at the edges.
        if (kind === 'sentences' || links.length === 0) links.push([0, targetEnd], [sourceEnd, 0]);
        const example = {
          source: kind === 'trees' ? tree : sourceWords.join(' '),
          target: target.join(' '),
          alignment: links.map((link) => link.join('-')).join(' '),
        };
        const grammar = [setting, ...minimalOf(await offerFor(example, setting))].join('\n');
        expect(await translationsOf(grammar, example.source, 2000)).toContain(example.target);
        const again = await offerFor(example, grammar);
        expect(again.rules.every(({ isMinimal, isKnown }) => isMinimal === isKnown)).toBe(true);
      }),
      { numRuns: runs(50) },
    );
  });
});

it('knows the rules that the grammar has with braces and forms', async () => {
  const grammar = [
    'param num: sg pl',
    'paradigm s: ""{sg} s{pl}',
    'NP(x1:DT{$num} x2:NN{$num}) -> x1 x2',
    'DT(the) -> la{s}',
  ].join('\n');
  const example = { source: '(NP (DT the) (NN houses))', target: 'las casas', alignment: '0-0 1-1' };
  const { rules } = await offerFor(example, grammar);
  expect(rules.filter(({ isMinimal, isKnown }) => isMinimal && !isKnown)).toMatchObject([
    { sides: 'NN(houses) -> casas' },
  ]);
});
