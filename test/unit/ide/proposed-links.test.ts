import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { neverCancelled } from '../../../server/src/base/errors';
import { Decoder } from '../../../server/src/engine/decode/decoder';
import { readExample } from '../../../server/src/ide/extraction/example';
import { proposeLinks } from '../../../server/src/ide/extraction/propose-links';
import { projectOf } from '../../support/memory';
import { runs } from '../../support/runs';

async function read(rules, source, target) {
  const { grammar } = await projectOf(rules);
  return { grammar, ...readExample({ source, target, alignment: '' }, grammar) };
}

async function proposal(rules, sourceText, targetText) {
  const { grammar, source, reading } = await read(rules, sourceText, targetText);
  const links = proposeLinks(new Decoder(grammar), source, reading.targetWords, neverCancelled);
  return links.map((link) => link.join('-')).join(' ');
}

describe('the proposed links', () => {
  it.each([
    ['one-word rules', 'A(a) -> p\nX ::= b -> q', 'a b c d', 'q r s t p', '0-4 1-0'],
    ['align', 'X ::= a x1:X b -> p q x1 {align="0-1 1-0"}', 'b c d a', 'p r s t q', '0-0 3-4'],
    ['a rule with one word on a side', 'X ::= was x1:X by -> bei x1', 'was a b by', 'p bei q r s', '0-1 3-1'],
    ['spelling', '', 'Kim paid 30 , alas ?', '30 hat ja Kim wohl gezahlt doch ？', '0-3 2-0 5-7'],
    ['no false friend', 'X ::= die -> sterben\nX ::= the -> die', 'the men die', 'die sterben', '0-0 2-1'],
    ['the only new words', 'X ::= a -> p\nX ::= z -> q', 'new a', 'q p q neu', '0-3 1-1'],
    ['linked neighbours', 'X ::= a -> p', 'b a c', 'q p r', '0-0 1-1 2-2'],
    [
      'the neighbours of a repeat',
      'X ::= the -> le\nX ::= a -> p\nX ::= b -> q',
      'the a the b',
      'le q le p',
      '0-2 1-3 2-0 3-1',
    ],
    ['a derivation', 'S ::= x1:X of x2:X -> x2 no x1\nX ::= a -> p', 'a of a', 'p no p', '0-2 1-1 2-0'],
    [
      'inflected forms',
      'param num: sg pl\nparadigm s: ""{sg} s{pl}\nN(dog{s}) -> perro{s}\nN(cat{s}) -> gato{s}',
      'dogs chase cats now',
      'a gatos los siguen perros',
      '0-4 2-1',
    ],
    ['nothing', '', 'a b', 'p q r', ''],
  ])('follow %s', async (_, rules, source, target, links) => {
    expect(await proposal(rules, source, target)).toBe(links);
  });

  it('find any reordering of words that each have a rule', async () => {
    const numbers = [0, 1, 2, 3, 4, 5];
    const rules = numbers.map((n) => `X ::= s${n} -> t${n}`).join('\n');
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(numbers, { minLength: 1 }), async (order) => {
        const sorted = order.toSorted();
        const [source, target] = [sorted.map((n) => `s${n}`), order.map((n) => `t${n}`)];
        expect(await proposal(rules, source.join(' '), target.join(' '))).toBe(
          sorted.map((n, at) => `${at}-${order.indexOf(n)}`).join(' '),
        );
      }),
      { numRuns: runs(30) },
    );
  });
});

it.each([
  ['', 'The police came.', 'Sie kam.', 'The police came.', 'Sie kam.'],
  ['text en -> de', 'The police came.', 'Sie kam.', 'the police came .', 'sie kam .'],
  [
    'text en -> de',
    'Kim came. She left!',
    'Kim kam. Sie ging!',
    'Kim came . she left !',
    'Kim kam . sie ging !',
  ],
  [`text en -> de\nX ::= ca "n't" -> Hunde`, 'I can’t.', 'Hunde nicht.', "I ca n't .", 'Hunde nicht .'],
  ['text en -> zh\nX ::= police -> 警方', 'Police came.', '警方来了。', 'police came .', '警方 来了 。'],
  ['text en -> de', '(S (NP (DT The) (NNP FBI)) (VBD came))', 'Es kam.', 'the FBI came', 'es kam .'],
])('cuts an example under %j: %s', async (rules, sourceText, targetText, sourceWords, targetWords) => {
  const { source, reading } = await read(rules, sourceText, targetText);
  expect((source.tree ?? source).words.join(' ')).toBe(sourceWords);
  expect(reading.targetWords.join(' ')).toBe(targetWords);
});
