import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Lexicon } from '../../../../server/src/engine/text/lexicon';
import { sentencesIn, textOf } from '../../../../server/src/engine/text/sentences';
import { plainSpelling } from '../../../../server/src/engine/text/spelling';
import { pathsOf } from '../../../../server/src/engine/text/target-words';
import { latticeOf } from '../../../../server/src/engine/text/text-lattice';
import { quote } from '../../../../server/src/frontend/xrs/print';
import { projectOf } from '../../../support/memory';

async function lexiconOf(words, language = 'en') {
  const rules = words.split(' ').map((word) => `X ::= ${quote(word)} -> w`);
  return new Lexicon((await projectOf({ 'main.xrs': rules.join('\n') })).grammar, 'source', language);
}

describe("text is cut into the grammar's words", () => {
  it.each([
    ['the police .', 'The police.', ['the police .']],
    ["can 't", "can't", ["can 't"]],
    ["ca n't", 'can’t', ["ca n't"]],
    ["can't can ' t", "can't", ["can't"]],
    ["can ' t", "can't", ["can ' t"]],
    ["can 't ca n't can't", "can't", ["ca n't", "can 't", "can't"]],
    ['can &apos;t &quot;', '"can\'t"', ['&quot; can &apos;t &quot;']],
    ['can not', 'cannot', ['can not']],
    ["'s", "Kim's O'Neil", ["Kim 's O'Neil"]],
    ["l' eau", "L’eau l'Oise", ["l' eau l' Oise"]],
    ['well - known well-known', 'well-known', ['well - known', 'well-known']],
    ['well @-@ known', 'well-known', ['well @-@ known']],
    ['well -', 'well-knit', ['well-knit']],
    ['u.s. army', 'U.S. Army', ['u.s. army']],
    ['U . S', 'U.S.', ['U . S .']],
    ['3 . 5', '3.5', ['3 . 5']],
    ['3 . 5 2.7', '3.5', ['3.5']],
    ['3 .', '3.5.', ['3.5 .']],
    ["`` '' -LRB- -rrb- go", '“Go” ("go")', ["`` go '' -LRB- `` go '' -rrb-"]],
    [', ! ok', 'ＯＫ，ok！', ['ok , ok !']],
    ['a . b com / : http @', 'a@b.com, http://a.com/b.', ['a@b.com , http://a.com/b .']],
    ['.', '(Zork), "Blip".', ['( Zork ) , " Blip " .']],
    ['bill Bill', 'Bill Bill BILL', ['Bill Bill bill', 'bill Bill bill']],
    ['Berlin', 'BERLIN berlin', ['Berlin berlin']],
    ['café', 'Cafe\u0301 ca\u00adfé', ['café café']],
    ['研究 研究生 生命 命', '研究生命', ['研究 生命', '研究生 命']],
    ['研究 研究生 生命', '研究生命', ['研究 生命']],
    ['我 喜欢 。', '我喜欢张伟。', ['我 喜欢 张伟 。']],
    ['は ン です', 'ジョンソンは3人です', ['ジョンソン は 3 人 です']],
    ['ฉัน กิน ข้าว', 'ฉันกินข้าว', ['ฉัน กิน ข้าว']],
  ])('with %s, %s', async (words, text, paths) => {
    const lexicon = await lexiconOf(words);
    const lattice = latticeOf(sentencesIn(text, lexicon).flat(), lexicon);
    const found = pathsOf(lattice, () => true, 100).map((path) => path.join(' '));
    expect(found.sort()).toEqual(paths);
  });

  it("in lower case by the language's rules", async () => {
    const lexicon = await lexiconOf('istanbul ırmak', 'tr');
    expect(['İstanbul', 'Irmak'].map((word) => lexicon.matches(word))).toEqual([['istanbul'], ['ırmak']]);
  });
});

it.each([
  'It rains.| We stay.| Why?!| Because.',
  'Mr. Smith joined the U.S. Army at 3.5 knots.',
  'J. K. Rowling wrote No. 5 for Acme Corp. Ltd',
  'He said, "Stop.| Go home."| She left.',
  '"Stop!" he said... and left.',
  'the dog sleeps.| the dog sleeps .| yes',
  '他说：“好。”|我们走吧！|“不。”',
  '「はい。」と言った。|そうです。',
])('sentences end at the bars in %s', async (marked) => {
  const sentences = sentencesIn(marked.replaceAll('|', ''), await lexiconOf('sleeps Corp.'));
  expect(sentences.map(textOf)).toEqual(marked.split(/\| ?/));
});

describe('for any text', () => {
  const words = "a ab A can ca n't 't ' \" `` - . 3 5 3.5 -LRB- 研 研究 究生 生 は i";
  const pieces = [
    ...'aAbİ35研究生はンก .,!?\'’"“(-@。\u0301\u00a0\u200d😀',
    "can't",
    'http://',
    'U.S.',
    '&quot;',
  ];
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30 }),
    fc.string({ unit: 'binary', maxLength: 30 }),
  );
  const visible = (text) => text.replace(/[\s\p{Cc}\p{Cf}]/gu, '').normalize('NFC');

  it('every path spells the input, and every arc is on a path', async () => {
    const lexicon = await lexiconOf(words);
    fc.assert(
      fc.property(texts, (text) => {
        const sentences = sentencesIn(text, lexicon);
        expect(visible(sentences.map(textOf).join(''))).toBe(visible(text));
        for (const sentence of sentences) {
          const { end, arcs } = latticeOf(sentence, lexicon);
          // All paths to a position must spell the same, so no path need be listed.
          const spelled = [''];
          for (const { from, to, word, spelling = word } of arcs) {
            expect(spelled[from]).toBeDefined();
            expect((spelled[to] ??= spelled[from] + spelling)).toBe(spelled[from] + spelling);
            expect(plainSpelling(word).toLowerCase()).toBe(plainSpelling(spelling).toLowerCase());
            expect(to === end || arcs.some((next) => next.from === to)).toBe(true);
          }
          expect(spelled[end]).toBe(sentence.map((token) => token.text).join(''));
        }
      }),
      { numRuns: 500 },
    );
  });

  it('the arcs grow no faster than the text, and an overlong line is refused', async () => {
    const lexicon = await lexiconOf(Array.from({ length: 40 }, (_, at) => '生'.repeat(at + 1)).join(' '));
    expect(latticeOf(sentencesIn('生'.repeat(500), lexicon)[0], lexicon).arcs.length).toBeLessThan(500 * 16);
    expect(() => sentencesIn('生'.repeat(20_001), lexicon)).toThrow('the limit is 20,000');
  });
});
