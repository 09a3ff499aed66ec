import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { figureOf } from '../../../client/src/derivation/figure/figure';
import { inputAt } from '../../../client/src/input-at';
import { subjectAt } from '../../../server/src/ide/derivation/subject';
import { SourceDocument } from '../../../server/src/ide/document';
import { bracketed, pictureAt } from '../../support/derivation';
import { openFixture } from '../../support/fixture';
import { pathOf } from '../../support/memory';

const [passive, bus, reading] = ['passive', 'bus', 'reading'].map((name) =>
  readFileSync(`test/conformance/cases/${name}.xrs`, 'utf8'),
);
const atTest = (grammar) => grammar.replace('\ntest ', '\ntest $0');

function sourceOf(picture) {
  const { source, fragments } = figureOf(picture, 0);
  return bracketed(
    source,
    ({ text, step }) => `${text}/${step < 0 ? '-' : (fragments[step].title ?? 'copy')}`,
  );
}

function linesOf({ source, target, connections }) {
  return connections.map(
    ({ first, last, output }) =>
      `${source[first].text}${first === last ? '' : `..${source[last].text}`}>${target[output].text}`,
  );
}

describe('the picture', () => {
  it("recovers a sentence's tree, and joins each output word to its rule's words", async () => {
    const picture = await pictureAt(atTest(passive));
    expect(sourceOf(picture)).toBe(
      '(S/r1 (NP-C/r2 (DT/r2 the/r2) (NN/r2 gunman/r2)) (VP/r3 (VBD/r3 was/r3) (VP-C/r3 (VBN/r4 killed/r4) ' +
        '(PP/r3 (IN/r3 by/r3) (NP-C/r5 (DT/r5 the/r5) (NN/r5 police/r5))))) (PUNC/r1 ./r1))',
    );
    expect(linesOf(figureOf(picture, 0)).join(' ')).toBe(
      'the..gunman>qiangshou was>bei by>bei the..police>jingfang killed>jibi .>。',
    );
  });

  it("steps as in Huang's figure 2", async () => {
    const picture = await pictureAt(atTest(passive));
    expect([0, 1, 2, 3, 4, 5].map((applied) => bracketed(figureOf(picture, 0, applied).target))).toEqual([
      'S',
      'NP-C VP 。',
      'qiangshou VP 。',
      'qiangshou bei NP-C VBN 。',
      'qiangshou bei NP-C jibi 。',
      'qiangshou bei jingfang jibi 。',
    ]);
    expect(linesOf(figureOf(picture, 0, 2))).toContain('was..police>VP');
  });

  it('keeps the real tree of a partial translation', async () => {
    const picture = await pictureAt(`
      r: VP(V(ran)) -> pao
      p: X ::= the dog -> gou
      test (ROOT (S (NP (D the) (N dog)) (VP (V ran)) (P .)))$0`);
    expect(picture.complete).toBe(false);
    expect(sourceOf(picture)).toBe('(S/- (NP/p (D/p the/p) (N/p dog/p)) (VP/r (V/r ran/r)) (P/- ./copy))');
  });

  it('follows a stated alignment, and leads an inserted word to its node', async () => {
    const picture = await pictureAt(`
      S ::= x1:NP -> x1 ga
      NP ::= red wine -> vin rouge {align="0-1 1-0"}
      start S
      test red$0 wine`);
    expect(linesOf(figureOf(picture, 0))).toEqual(['wine>vin', 'red>rouge', 'S>ga']);
  });

  it('has the target tree for tree tables, and knows all three rows', async () => {
    const picture = await pictureAt(atTest(bus));
    expect(bracketed(figureOf(picture, 0).target)).toBe(
      "(SQ will (NP the (NN bus)) (VP (VB leave) (PP (IN at) (NP (CD 12) (NN o'clock)))))",
    );
    expect(picture.rules[0].places.map(({ line }) => line)).toEqual([26, 2, 14]);
  });

  it('places a rule in its own file, with its repeats', async () => {
    const { rules } = await pictureAt(`
      import "words.xrs"
      S ::= x1:N -> x1 !
      N ::= a -> b
      start S
      test a$0
      //- words.xrs
      N ::= a -> b`);
    expect(rules.map(({ title }) => title)).toEqual(['line 2', 'words.xrs:1']);
    expect(rules[1].places).toEqual([
      { uri: pathOf('words.xrs'), line: 0 },
      { uri: pathOf('main.xrs'), line: 2 },
    ]);
  });

  it('lists the k-best with their weights, and says when there are more', async () => {
    const picture = await pictureAt(`weights {words=0.5}\n${atTest(reading)}`);
    expect(picture.candidates.map(({ text }) => text)).toEqual([
      'wo xihuan yuedu shu',
      'wo xihuan shu yuedu',
    ]);
    expect(picture.candidates[1].features).toContainEqual({ name: 'words', value: 4, weight: 0.5 });
    expect(picture.isCutOff).toBe(false);
    const many = await pictureAt('X ::= a -> b\nX ::= a -> c\nglue\ntest a a a a$0');
    expect([many.candidates.length, many.isCutOff]).toEqual([10, true]);
  });

  it('refuses a tree too large to draw', async () => {
    await expect(pictureAt(`A(a) -> b\ntest $0${'(A '.repeat(2000)}a${')'.repeat(2000)}`)).rejects.toThrow(
      'This has 2,001 nodes; the view draws up to 1,500.',
    );
  });
});

describe('the cursor', () => {
  const subject = async (fixture, orNextTest = false) => {
    const { document, position } = await openFixture(fixture);
    return subjectAt(document, position.line, orNextTest);
  };

  it('finds a test or a rule from any of its lines', async () => {
    expect(await subject('test a\n  => $0b')).toEqual({
      test: { kind: 'test', text: 'test a\n  => b', expected: 'b' },
    });
    expect(await subject('glue\ntest: A(a)\n  -> $0b\ntest a')).toEqual({ ruleLine: 1 });
  });

  it.each(['start S', 'binarize right', 'import "a.xrs"', 'lm "a.arpa"', 'weights{words=1}'])(
    'finds no rule in `%s`',
    async (setting) => expect(await subject(`$0${setting}\ntest a`)).toEqual({}),
  );

  it("finds a rule of another format that begins with a setting's keyword", () => {
    const table = new SourceDocument('/phrases', 'start the ||| hajime ||| 1 1 1 1', 0, 'moses');
    expect(subjectAt(table, 0)).toEqual({ ruleLine: 0 });
  });

  it('says what is wrong with a half-typed test', async () => {
    expect((await subject('test (S (A a)$0')).test).toEqual({
      kind: 'broken-test',
      message: expect.stringContaining('not closed'),
    });
  });

  it('offers the next test when nothing is shown yet', async () => {
    expect((await subject('test a\nA(a) -> $0b\ntest b\ntest c', true)).test.text).toBe('test b');
  });

  it('takes a line of a text file, or the whole of a tree that spans lines', () => {
    const lines = ['one', '  two', '(S', '  (A a)', '  (B b))', '(A a)', '  (B b)'];
    const tree = '(S\n  (A a)\n  (B b))';
    const found = lines.map((_, line) => inputAt((at) => lines[at], lines.length, line));
    expect(found).toEqual(['one', 'two', tree, tree, tree, '(A a)', '(B b)']);
  });
});
