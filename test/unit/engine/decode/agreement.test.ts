import { describe, expect, it } from 'vitest';
import { Cancelled, neverCancelled, UserError } from '../../../../server/src/base/errors';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { sizeOf } from '../../../../server/src/engine/decode/forest-size';
import { linksOf } from '../../../../server/src/engine/decode/links';
import { RuleBundle } from '../../../../server/src/engine/decode/rule-bundle';
import { Grammar } from '../../../../server/src/engine/grammar/grammar';
import { readInput } from '../../../../server/src/engine/input/input';
import { dedent } from '../../../support/fixture';
import { projectOf, translate, translationsOf } from '../../../support/memory';
import { printModel } from '../../../support/random-model';

const spanish = dedent(`
  param num: sg pl
  param gen: m f
  paradigm s: ""{sg} s{pl}
  paradigm verb: e{sg} en{pl}
  paradigm english: s{sg} ""{pl}
  paradigm adjective: o{m sg} a{f sg} os{m pl} as{f pl}
  paradigm article: el{m sg} la{f sg} los{m pl} las{f pl}

  S(x1:NP{$num} x2:VP{$num} .) -> x1 x2 .
  NP{$num}(x1:DT{$num $gen} x2:JJ{$num $gen} x3:NN{$num $gen}) -> x1 x3 x2
  NP{$num}(x1:DT{$num $gen} x2:NN{$num $gen}) -> x1 x2
  VP{$num}(x1:V{$num} x2:NP) -> x1 x2
  V(see{english}) -> v{verb}
  DT(the) -> ""{article}
  JJ(red) -> roj{adjective}
  NN{f}(house{s}) -> casa{s}
  NN{f}(bill{s}) -> factura{s}
  NN{f}(sheep) -> oveja{s}
`);

const decoderOf = async (files) => new Decoder((await projectOf(files)).grammar);

describe('agreement', () => {
  it('inflects from a sentence and from a tree', async () => {
    expect(await translationsOf(spanish, 'the red houses')).toEqual(['las casas rojas']);
    expect(await translationsOf(spanish, '(NP (DT the) (JJ red) (NN house))')).toEqual(['la casa roja']);
    expect(await translationsOf(spanish, 'the sheep')).toEqual(['la oveja', 'las ovejas']);
  });

  it('follows a change in another table, though the readings and forms of a lexicon are kept', async () => {
    const { grammar } = await projectOf({
      'main.xrs': 'import "lexicon.xrs"\nNN(Rex) -> Toby\n',
      'lexicon.xrs': `${spanish}\ncopy unknown as NN\n`,
    });
    const best = (tables, word) =>
      new Decoder(new Grammar(tables, grammar.settings))
        .translate({ words: [word] }, 5)
        .translations.map(({ text }) => text);
    const [lexicon, main] = grammar.tables.map(({ data }) => data);
    expect([best([lexicon], 'Rex'), best([lexicon], 'house')]).toEqual([['Rex'], ['casa']]);
    expect(best([lexicon, main], 'Rex')).toEqual(['Toby']);
    expect(best([lexicon, main], 'houses')).toEqual(['casas']);
    expect(best([lexicon, main], 'house')).toEqual(['casa']);
  });

  it('gives each step the values that the whole derivation leaves possible', async () => {
    const { derivation } = (await translate(spanish, 'the sheep see the house .')).translations[0];
    expect(derivation.map(({ label, values }) => [label, values]).slice(0, 5)).toEqual([
      ['S', undefined],
      ['NP', { num: ['pl'] }],
      ['DT', { num: ['pl'], gen: ['f'] }],
      ['NN', { num: ['pl'], gen: ['f'] }],
      ['VP', { num: ['pl'] }],
    ]);
    const passedDown = 'param p: a b c\nstart S{b}\nS{$p} ::= x1:A{$p} -> x1\nA ::= w -> v';
    const steps = (await translate(passedDown, 'w')).translations[0].derivation;
    expect(steps.map(({ values }) => values)).toEqual([{ p: ['b'] }, { p: ['b'] }]);
  });

  it('joins pieces that agree if the whole does not', async () => {
    const { complete, translations } = await translate(spanish, 'the houses sees the house .');
    expect([complete, translations[0].text]).toEqual([false, 'las casas ve la casa .']);
  });

  it('holds a tree to the braces of start only if it has that label', async () => {
    const grammar = `${spanish}\nstart NP{pl}`;
    expect(await translationsOf(grammar, '(NP (DT the) (NN sheep))')).toEqual(['las ovejas']);
    expect(await translationsOf(grammar, '(NN sheep)')).toEqual(['oveja', 'ovejas']);
    expect((await translate(grammar, 'the house')).complete).toBe(false);
  });

  it('lets the language model choose among forms', async () => {
    const words = ['<s>', '</s>', '<unk>', 'la', 'las', 'oveja', 'ovejas'].map((word) => [word, [-2, 0]]);
    const m = printModel({ order: 2, entries: new Map([...words, ['las ovejas', [-0.1, 0]]]) });
    expect(await translationsOf({ 'main.xrs': `${spanish}\nlm "m"`, m }, 'the sheep', 1)).toEqual([
      'las ovejas',
    ]);
  });

  it('keeps a rule whose cycle raises the score by labels, but is no cycle by values', async () => {
    const rules = 'param p: a b\nstart A{b}\nA{a} ::= w -> v\nA{b} ::= x1:A{a} -> x1 u\nweights {words=5}';
    expect(await translationsOf(rules, 'w')).toEqual(['v u']);
    expect(await translationsOf(`${rules}\nA{a} ::= x1:A{b} -> x1 t`, 'w')).toEqual(['v u']);
  });

  it('leaves the rules of a plain table in their bundles', async () => {
    const decoder = await decoderOf({
      'main.xrs': 'param p: a b\nimport "table.xrs"\nS{a} ::= x1:X{b} -> x1\nstart S',
      'table.xrs': 'X ::= w -> u\nX ::= w -> v',
    });
    const [top] = decoder.forestOf({ words: ['w'] }, neverCancelled).root.edges[0].tails;
    const [plain] = top.edges[0].tails;
    expect([plain.unsplit, plain.edges[0].bundle]).toEqual([undefined, expect.any(RuleBundle)]);
  });
});

describe('forms of several words, or of none', () => {
  const files = {
    'main.xrs': dedent(`
      param tense: prs fut
      paradigm english from "en.tsv"
      paradigm french from "fr.tsv"
      paradigm particle: ""{prs} donc{fut}
      S{$tense}(x1:V{$tense} now) -> ""{particle} x1 là  {align="0-1"}
      V(wash{english}) -> laver{french}
    `),
    'en.tsv': 'wash\twashes\tV;PRS\nwash\tshall wash\tV;FUT\n',
    'fr.tsv': 'laver\tse lave\tV;PRS\nlaver\tlavera\tV;FUT\n',
  };

  it.each([
    ['washes now', 'se lave là', '0-0 0-1 1-2'],
    ['shall wash now', 'donc lavera là', '0-1 1-1 2-2'],
    ['(S (V shall wash) now)', 'donc lavera là', '0-1 1-1 2-2'],
  ])('translates and links %s', async (input, text, links) => {
    const decoder = await decoderOf(files);
    const [best] = decoder.translate(readInput(input).input).translations;
    expect([best.text, best.features.get('words')]).toEqual([text, 3]);
    expect(
      linksOf(best, decoder.grammar)
        .map((link) => link.join('-'))
        .join(' '),
    ).toBe(links);
  });

  it('finds them in ordinary text', async () => {
    const text = { ...files, 'main.xrs': `text en -> fr\n${files['main.xrs']}` };
    expect(await translationsOf(text, 'Shall wash now')).toEqual(['Donc lavera là']);
    expect(await translationsOf(text, 'Washes now')).toEqual(['Se lave là']);
  });
});

describe('copy', () => {
  const rules = `${spanish}\ncopy capitalized as NP{sg}\ncopy number as DT{pl}\ncopy unknown as JJ`;

  it('gives a complete translation without the feature unknown', async () => {
    const { complete, translations } = await translate(rules, 'the mauve house sees 3.5 houses .');
    expect([complete, translations[0].text]).toEqual([true, 'la casa mauve ve 3.5 casas .']);
    expect(translations[0].features.has('unknown')).toBe(false);
    expect((await translate(rules, '(JJ houses)')).complete).toBe(false);
  });

  it.each([
    ['Kim sees 1,000 houses.', ['Kim ve 1,000 casas.']],
    ['The houses see McCoy.', ['Las casas ven McCoy.']],
    ['Kim sees Bill.', ['Kim ve Bill.']],
    ['(S (NP Bill) (VP (V sees) (NP Kim)) .)', ['Bill ve Kim.']],
    ['(NP (DT The) (NN Bill))', ['La factura']],
  ])('keeps the spelling of ordinary text: %s', async (input, texts) => {
    const { complete, translations } = await translate(`text en -> es\n${rules}`, input, 5);
    expect([complete, translations.map(({ text }) => text)]).toEqual([true, texts]);
  });

  it('takes neither a known first word nor I for a name', async () => {
    for (const input of ['House sees Kim.', 'Kim sees I.'])
      expect((await translate(`text en -> es\n${rules}`, input)).complete).toBe(false);
  });
});

describe('many params', () => {
  const sizes = [2, 3, 4, 5, 6, 6];
  const names = [...'abcdef'];
  const valuesOf = (name, at) => Array.from({ length: sizes[at] }, (_, value) => `${name}${value}`);
  const declarations = names.flatMap((name, at) => [
    `param ${name}: ${valuesOf(name, at).join(' ')}`,
    `paradigm ${name}s: ${valuesOf(name, at)
      .map((value) => `${value}{${value}}`)
      .join(' ')}`,
  ]);
  const all = names.map((name) => `$${name}`).join(' ');
  const variables = (count) => Array.from({ length: count }, (_, at) => `x${at}`);
  const ruleOver = (root, count) =>
    `${root} ::= ${variables(count)
      .map((one) => `${one}:A{${all}}`)
      .join(' ')} -> ${variables(count).join(' ')}`;

  it('combines four variables without taking the product of their states', async () => {
    const words = names.map((name) => `A ::= w -> ""{${name}s}`);
    const decoder = await decoderOf([...declarations, ruleOver('S', 4), ...words, 'start S'].join('\n'));
    const size = sizeOf(decoder.forestOf({ words: [...'wwww'] }, neverCancelled).root, neverCancelled);
    // Each word picks a param, and the words that picked one param share one of its values.
    let paths = 0;
    for (let picks = 0; picks < 6 ** 4; picks++) {
      const picked = new Set(picks.toString(6).padStart(4, '0'));
      paths += [...picked].reduce((ways, param) => ways * sizes[param], 1);
    }
    expect(size.paths).toBe(paths);
    expect(size.edges).toBeLessThan(paths / 2);
  });

  const forms = (count) => Array.from({ length: count }, (_, at) => `""{fs $f${at + 2}}`).join(' ');
  const runaway = [...declarations, `A ::= w -> ${forms(12)}`].join('\n');

  it('refuses runaway growth', async () => {
    await expect(translate(runaway, 'w')).rejects.toThrow(UserError);
  });

  it('can be cancelled while it splits', async () => {
    const decoder = await decoderOf(runaway);
    let checks = 0;
    const cancel = () => {
      if (++checks > 10) throw new Cancelled();
    };
    expect(() => decoder.translate({ words: ['w'] }, 1, cancel)).toThrow(Cancelled);
  });
});
