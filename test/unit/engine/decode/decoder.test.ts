import { describe, expect, it } from 'vitest';
import { Cancelled } from '../../../../server/src/base/errors';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { projectOf, translate, translationsOf } from '../../../support/memory';

const best = async (...args) => (await translate(...args)).translations[0];

describe('probabilities', () => {
  it('share what stated ones leave, by count', async () => {
    const { translations } = await translate(
      'A ::= a -> p {prob=0.6}\nA ::= a -> q {count=3}\nA ::= a -> r',
      'a',
      3,
    );
    expect(translations.map(({ score }) => Math.exp(score).toFixed(6))).toEqual([
      '0.600000',
      '0.300000',
      '0.100000',
    ]);
  });

  it('add the counts of a rule written twice, across files', async () => {
    const files = {
      'main.xrs': 'import "b.xrs"\nA(x5:B) -> x5 p\nA(x1:B) -> x1 q {count=2}\nB(b) ->',
      'b.xrs': 'A(x1:B) -> x1 p {count=5}',
    };
    expect(await best(files, 'b')).toMatchObject({ text: '', score: 0 });
    expect(await best(files, '(A (B b))')).toMatchObject({
      text: 'p',
      score: expect.closeTo(Math.log(6 / 8)),
    });
  });

  it("let an importer's stated probability stand", async () => {
    const files = {
      'main.xrs': 'import "b.xrs"\nA(a) -> p {prob=0.9}',
      'b.xrs': 'A(a) -> p {prob=0.2}\nA(a) -> q',
    };
    const { translations } = await translate(files, 'a', 2);
    expect(translations.map(({ score }) => Math.exp(score).toFixed(6))).toEqual(['0.900000', '0.100000']);
  });

  it('never use a rule that is left none', async () => {
    expect(await translationsOf('A ::= a -> p {prob=1}\nA ::= a -> q\nweights {logprob=0}', 'a')).toEqual([
      'p',
    ]);
  });
});

describe('scores', () => {
  const grammar =
    'X ::= a x1:X -> p x1 {lex=-2}\nX ::= b -> q r {count=3}\nX ::= b -> s\nY ::= c -> q r\nglue\n';

  it('count the built-in features', async () => {
    const { features, text } = await best(`${grammar}weights {logforward=1 logbackward=1}`, 'a b z');
    expect(text).toBe('p q r z');
    expect(Object.fromEntries(features)).toEqual({
      logprob: expect.closeTo(Math.log(3 / 25)),
      logforward: expect.closeTo(Math.log(3 / 4)),
      logbackward: expect.closeTo(Math.log(3 / 4)),
      ...{ words: 4, rules: 2, variables: 1, unknown: 1, lex: -2 },
    });
    expect((await best(grammar, 'b b b')).features.get('glue')).toBe(2);
  });

  it("weigh a user's feature only once it is named", async () => {
    expect(
      (await best(`${grammar}weights {lex=0.5}`, 'a b')).score - (await best(grammar, 'a b')).score,
    ).toBeCloseTo(-1);
  });

  it('prefer longer output under a positive weight on words', async () => {
    expect((await best(`${grammar}weights {words=-2}`, 'b')).text).toBe('s');
    expect((await best(`${grammar}weights {words=2}`, 'b')).text).toBe('q r');
  });

  it("take a mapping's own forward and backward probabilities", async () => {
    const tables =
      'source s: A -> a\ntarget t: B -> b\nmap s <=> t {forward=0.5 backward=0.25}\nweights {logforward=1 logbackward=1}';
    const { features } = await best(tables, 'a');
    expect([features.get('logforward'), features.get('logbackward')].map(Math.exp)).toEqual([
      expect.closeTo(0.5),
      expect.closeTo(0.25),
    ]);
  });
});

describe('what gets translated', () => {
  const grammar = 'S(x1:NP x2:VP) -> x2 x1\nNP(dog) -> gou\nX ::= runs fast -> kuai pao\n';

  it('lets an X phrase pair serve a subtree, but no variable in a sentence', async () => {
    expect(await translate(grammar, '(S (NP dog) (VP (V runs) (RB fast)))')).toMatchObject({
      complete: true,
    });
    expect(await translate(grammar, 'dog runs fast')).toMatchObject({ complete: false });
  });

  it('holds a sentence to the start label, but not a tree', async () => {
    expect((await translate(`${grammar}start S`, 'dog')).complete).toBe(false);
    expect((await translate(`${grammar}start S`, '(NP dog)')).complete).toBe(true);
  });

  it("looks through a parser's ROOT unless the grammar has rules for it", async () => {
    expect((await translate(grammar, '(ROOT (NP dog))')).complete).toBe(true);
    expect((await best(`${grammar}ROOT(x1:NP) -> x1 !`, '(ROOT (NP dog))')).text).toBe('gou !');
  });

  it('treats odd words as words, and compares in NFC', async () => {
    const odd = 'X ::= __proto__ "x1" ||| caf\u00e9 -> ok';
    expect(await translationsOf(odd, '__proto__ x1 ||| cafe\u0301 constructor')).toEqual(['ok constructor']);
  });
});

describe('hard cases', () => {
  it('lists the outputs of a unary cycle in order', async () => {
    expect(await translationsOf('A ::= x1:A -> very x1\nA ::= big -> da', 'big', 3)).toEqual([
      'da',
      'very da',
      'very very da',
    ]);
  });

  it('ends on a cycle that costs nothing', async () => {
    const grammar =
      'A ::= x1:B -> x1\nB ::= x1:A -> b x1\nA ::= x1:A -> a x1\nA ::= w -> w\nweights {logprob=0}\nstart B';
    expect(new Set(await translationsOf(grammar, 'w', 20)).size).toBe(20);
  });

  it('does not go round a cycle that would gain for ever', async () => {
    const grammar = 'A ::= x1:B -> a x1\nB ::= x1:A -> b x1\nA ::= w -> w\nweights {words=5}';
    expect(await translationsOf(grammar, 'w')).toEqual(['b w', 'w']);
  });

  it('parses with a rule of rank 12 over 40 words', async () => {
    const variables = Array.from({ length: 12 }, (_, at) => `x${at}`);
    const grammar = `S ::= ${variables.map((name) => `${name}:X`).join(' ')} -> ${variables.join(' | ')}\nX ::= a -> b\nglue\nstart S`;
    expect(await translationsOf(grammar, 'a '.repeat(40), 5)).toHaveLength(5);
  });

  it('translates a tree as deep as the limit', async () => {
    const { text } = await best(
      'A(x1:A b) -> c x1\nA(b) -> c',
      `${'(A '.repeat(5000)}${'b) '.repeat(5000)}`,
      2,
    );
    expect(text.split(' ')).toHaveLength(5000);
  });

  it('stops when cancelled, and works again afterwards', async () => {
    const decoder = new Decoder((await projectOf('X ::= a -> b\nglue')).grammar);
    let checks = 0;
    const cancelSoon = () => {
      if (checks++ === 5) throw new Cancelled();
    };
    const input = { words: ['a', 'a', 'a', 'a'] };
    expect(() => decoder.translate(input, 1, cancelSoon)).toThrow(Cancelled);
    expect(decoder.translate(input).translations[0].text).toBe('b b b b');
  });
});

describe("under Travatar's configuration", () => {
  const rules =
    'S ( x0:A S\' ( x1:B x2:C ) ) ||| x2 x1 x0 ||| p=1\nA ( "a" ) ||| "p" ||| p=20\nB ( "b" ) ||| "q" ||| p=1';
  const under = (options) => ({
    'travatar.ini': `[tm_file]\nrules\n\n[weight_vals]\np=-1 unk=-5\n\n${options}`,
    rules,
  });
  const tree = '(S (A a) (B b) (C c))';

  it('binarises to the right, and scores only the features of the table', async () => {
    const { text, score, features } = await best(under(''), tree);
    expect([text, score, Object.fromEntries(features)]).toEqual(['c q p', -27, { p: 22, unk: 1 }]);
  });

  it('counts unknown nodes, not words', async () => {
    expect(await best(under('[binarize]\nnone'), tree)).toMatchObject({ text: 'p q c', score: -31 });
    expect(await best(under('[binarize]\nleft'), tree)).toMatchObject({ text: 'p q c', score: -36 });
  });

  it('offers copying everywhere under all_unk', async () => {
    expect(await best(under('[all_unk]\ntrue'), tree)).toMatchObject({ text: 'c q a', score: -12 });
  });
});
