import fc from 'fast-check';
import { expect, it } from 'vitest';
import { joinWords } from '../../../../server/src/engine/text/join';
import { tokenise } from '../../../../server/src/engine/text/tokenise';
import { Truecaser } from '../../../../server/src/engine/text/truecase';
import { runs } from '../../../support/runs';

it.each([
  ['en', `"I can't," said Mr. Lee (of the U.S.).`, `" I can 't , " said Mr. Lee ( of the U.S. ) .`],
  ['en', "The boys' T-shirts cost $3.50, or 5% less...", "The boys ' T-shirts cost $ 3.50 , or 5 % less ..."],
  ['en', "Say 'yes' at 5 o'clock to a@b.org.", "Say ' yes ' at 5 o'clock to a@b.org ."],
  ['de', 'Am 3. Mai: „Ja“-Schilder, Ein- und Ausgang.', 'Am 3. Mai : „ Ja “ -Schilder , Ein- und Ausgang .'],
  ['de-AT', 'Er rief »Halt!« und zahlte 5 €.', 'Er rief » Halt ! « und zahlte 5 € .'],
  ['fr', "Qu'est-ce que l'eau ? « Aujourd'hui » !", "Qu' est-ce que l' eau ? « Aujourd'hui » !"],
  ['es', '¿Qué? ¡No!', '¿ Qué ? ¡ No !'],
  ['zh', 'Tom说：“我有3个CD。”', 'Tom 说 ： “ 我 有 3 个 CD 。 ”'],
  ['ko', '나는 학생입니다.', '나는 학생입니다 .'],
  ['hi', 'मैं ठीक हूँ।', 'मैं ठीक हूँ ।'],
])('%s: cuts and joins %s', (language, text, words) => {
  expect(tokenise(text, language).join(' ')).toBe(words);
  expect(joinWords(words.split(' '), language)).toBe(text);
});

it.each([
  ['ja', '私はコーヒーが好きです。'],
  ['th', 'ฉันชอบกินข้าว'],
])('%s: cuts by a dictionary, and joins without spaces', (language, text) => {
  const words = tokenise(text, language);
  expect(words.length).toBeGreaterThan(2);
  expect(words.length).toBeLessThan(text.length - 3);
  expect(joinWords(words, language)).toBe(text);
});

it.each([
  ['en', "`` I ca n't '' -LRB- he 's gon na -RRB- .", `"I can't" (he's gonna).`],
  ['en', '&quot; don &apos;t &quot; &amp; well @-@ known', `"don't" & well-known`],
  ['en', "don ' t", "don't"],
  ['fr', "l ' eau , dit -il", "l'eau, dit-il"],
  ['fr-CA', 'quoi ?', 'quoi?'],
  ['nl', "tot 's avonds", "tot 's avonds"],
  ['en', 'the 研究 生命 one', 'the 研究生命 one'],
])("%s: joins other tokenisers' words: %s", (language, words, text) => {
  expect(joinWords(words.split(' '), language)).toBe(text);
});

it('neither loses nor adds a character other than a space', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aAlés1 .,-\'"“„»()?/%$研のก😀\u00a0') });
  const bare = (line) => line.replace(/\s/g, '');
  fc.assert(
    fc.property(text, fc.constantFrom('en', 'fr', 'de', 'zh', 'ja', 'und'), (line, language) => {
      const words = tokenise(line, language);
      expect(words.filter((word) => !/^\S+$/.test(word))).toEqual([]);
      expect(words.join('')).toBe(bare(line));
      expect(bare(joinWords(words, language))).toBe(bare(line));
    }),
    { numRuns: runs(300) },
  );
});

it('gives a first word the case that it has elsewhere', () => {
  const truecaser = new Truecaser('tr');
  for (const line of ['Ben ve Ali iyi .', 'Ali , ben iyi ılık']) truecaser.learn(line.split(' '));
  const truecased = (line) => truecaser.apply(line.split(' ')).join(' ');
  expect(truecased('" İyi Ben . Ali ! Ilık ? Yeni')).toBe('" iyi Ben . Ali ! ılık ? Yeni');
  expect(truecased('BEN VE')).toBe('ben ve');
});
