import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { neverCancelled } from '../../../../server/src/base/errors';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { explain } from '../../../../server/src/engine/explain/explain';
import { readInput } from '../../../../server/src/engine/input/input';
import { fixesOf, says } from '../../../support/explaining';
import { dedent } from '../../../support/fixture';
import { projectOf } from '../../../support/memory';
import {
  agreementGrammars,
  printAgreementGrammar,
  treesFor,
  wordsUnder,
} from '../../../support/random-agreement';
import { printTree } from '../../../support/random-grammar';
import { runs } from '../../../support/runs';

const spanish = dedent(`
  param num: sg pl
  param gen: m f
  param person: 1 2 3
  paradigm s: ""{sg} s{pl}
  paradigm es: ""{sg} es{pl}
  paradigm adjective: o{m sg} a{f sg} os{m pl} as{f pl}
  paradigm article: el{m sg} la{f sg} los{m pl} las{f pl}
  paradigm verb: ""{1} ""{2} s{3 sg} ""{3 pl}
  paradigm er: o{1 sg} es{2 sg} e{3 sg} en{3 pl}
  clause: S(x1:NP{$num $person} x2:VP{$num $person}) -> x1 x2
  phrase: NP{$num 3}(x1:DT{$num $gen} x2:NN{$num $gen}) -> x1 x2
  longer: NP{$num 3}(x1:DT{$num $gen} x2:JJ{$num $gen} x3:NN{$num $gen}) -> x1 x3 x2
  each: NP{sg 3}(each x1:NN{sg}) -> cada x1
  verbal: VP{$num $person}(x1:V{$num $person}) -> x1
  i: NP{1 sg}(I) -> yo
  we: NP{1 pl}(we) -> nosotros
  the: DT(the) -> ""{article}
  red: JJ(red) -> roj{adjective}
  dog: NN{m}(dog{s}) -> perro{s}
  flower: NN{f}(flower{s}) -> flor{es}
  house: NN{f}(house{s}) -> casa{s}
  read: V(read{verb}) -> le{er}
  copy capitalized as NP{3 sg}`);

describe('expected words that do not agree', () => {
  it('are explained by the two values and the rule that ties them, and get no rule', async () => {
    const { text, fixes } = await fixesOf(spanish, 'the dog => la perro');
    expect(text).toBe(
      dedent(`
        The expected words do not agree.

        'la' is feminine here, but 'perro' is masculine.
          - the has 'la': DT(the) -> ""{article}
          - dog has 'perro': NN{m}(dog{s}) -> perro{s}
          - phrase ties them: NP{$num 3}(x1:DT{$num $gen} x2:NN{$num $gen}) -> x1 x2`),
    );
    expect(fixes).toEqual([]);
  });

  it.each([
    ['the red dog => el perro roja', "'roja' is feminine here, but 'perro' is masculine."],
    ['(NP (DT the) (NN dog)) => la perro', "'la' is feminine here, but 'perro' is masculine."],
    ['dogs => perro', "'perro' is singular here, but 'dogs' is plural."],
    ['I read => yo lees', "'lees' is second person here, but 'yo' is first person."],
    ['Kim reads => Kim leen', "'leen' is plural here, but 'Kim' is singular."],
  ])('%s', async (test, sentence) => expect(await says(spanish, test)).toContain(sentence));

  it('are blamed, and not the word of the input that they translate', async () => {
    const { explanation } = await fixesOf(spanish, 'I read => yo lees');
    expect(explanation.disagreements.map(({ claims }) => claims[0].text)).toEqual(['lees']);
  });

  it('are found in ordinary text', async () => {
    const grammar = `text en -> es\n${spanish}\nT(x1:S .) -> x1 .`;
    expect(await says(grammar, 'The dog reads. => La perro lee.')).toContain("'la' is feminine here");
    expect(await says(grammar, 'The dogs reads.')).toContain(
      "'reads' is singular here, but 'dogs' is plural",
    );
  });

  it('keep their abbreviations under a param of another name', async () => {
    expect(await says(spanish.replaceAll('gen', 'kind'), 'the dog => la perro')).toContain(
      "'la' has kind f here, but 'perro' has kind m.",
    );
  });
});

describe('an input that does not agree', () => {
  it('is explained with each rule on the way, and gets no rule', async () => {
    const { text, fixes } = await fixesOf(spanish.replace(/copy.*/, ''), 'I reads => yo leo');
    expect(text).toMatch(/^Rules cover the whole input, but they do not agree/);
    expect(text).toMatch(/'reads' is third person here, but 'I' is first person.*verbal ties.*clause ties/s);
    expect(fixes).toEqual([]);
  });

  it.each([
    ['', 'each dogs', "'dogs' is plural here, but each wants singular."],
    ['start NP{sg}', 'the dogs', "'dogs' is plural here, but 'start' wants singular."],
    ['', 'we read', "The paradigm 'er' has no form of 'le' that is plural and first person."],
  ])('%s %s', async (more, test, sentence) =>
    expect(await says(`${spanish}\n${more}`, test)).toContain(sentence),
  );

  it('is explained in reverse too, past a rule with an empty target', async () => {
    const decoder = new Decoder((await projectOf(`${spanish}\nstart S\nNP{2 sg}(you) ->`)).grammar);
    const inReverse = (text) => explain(decoder, readInput(text).input, undefined, neverCancelled, 'reverse');
    expect(inReverse('la perro lee').disagreements).toMatchObject([
      { claims: [{ text: 'la' }, { text: 'perro' }] },
    ]);
    expect(inReverse('leen').disagreements[0].claims[0].text).toBe('leen');
    expect(inReverse('el gato lee').gaps).toMatchObject([{ label: 'NN', unknownWords: ['gato'] }]);
  });

  it('gets the rule for a form that the grammar lacks, with its values', async () => {
    const { titles, fixes } = await fixesOf(spanish, 'we read => nosotros leemos');
    expect([titles, fixes[0].verified]).toEqual([['Add the rule V{pl 1}(read) -> leemos'], true]);
  });
});

describe('a missing rule', () => {
  it.each([
    ['the cats read => los gatos leen', 'NN{m}(cat{s}) -> gato{s}'],
    ['the color => el color', 'NN{m}(color{s}) -> color{es}'],
    ['the white houses => las casas blancas', 'JJ(white) -> blanc{adjective}'],
    ['the mice => los ratones', 'NN{pl m}(mice) -> ratones'],
    ['the dog => el can', 'NN{m}(dog{s}) -> can{s}  {count=2}'],
    ['(NP (JJ red) (NN dogs)) => perros rojos', 'NP{$num 3}(x1:JJ{$num $gen} x2:NN{$num $gen}) -> x2 x1'],
  ])('for %s has braces like its kin', async (test, rule) => {
    const { titles, fixes } = await fixesOf(spanish, test);
    expect([titles[0], fixes[0].verified]).toEqual([`Add the rule ${rule}`, true]);
  });

  it('for a word goes under the label that has the words', async () => {
    const { titles } = await fixesOf(spanish, 'the dog drinks => el perro bebe');
    expect(titles).toEqual(['Add the rule V(drink{verb}) -> beb{er}']);
  });

  it('is not blamed on words that only disagree, nor are forms unknown', async () => {
    const { explanation } = await fixesOf(spanish, 'the big dogs reads');
    expect(explanation.gaps).toMatchObject([{ label: 'JJ', unknownWords: ['big'] }]);
  });

  it('has near matches and respellings among the forms', async () => {
    expect(await says(spanish, '(NP (DT the) (NNS dogs))')).toContain(
      'phrase wants NN here; the tree has NNS',
    );
    expect(await says(spanish, '(NNS dogs)')).toContain('dog fits these words, but its root is NN, not NNS');
    expect(await says(spanish, 'the Dogs')).toContain("The input has 'Dogs' where the rules have 'dogs'");
  });
});

it('with random params, blames agreement just where the rules without it succeed', async () => {
  let blamed = 0;
  const cases = agreementGrammars().chain((grammar) =>
    fc.tuple(fc.constant(grammar), treesFor(grammar, 4), fc.boolean(), fc.nat()),
  );
  await fc.assert(
    fc.asyncProperty(cases, async ([model, tree, asTree, choice]) => {
      const files = printAgreementGrammar(model);
      const { input } = readInput(asTree ? printTree(tree) : wordsUnder(tree).join(' '));
      const decoderOf = async (text) =>
        new Decoder((await projectOf({ ...files, 'main.xrs': text })).grammar);
      // The same rules with no braces on their labels give outputs that the real ones may refuse.
      const free = (await decoderOf(files['main.xrs'].replace(/([ABX])\{[^}]*\}/g, '$1'))).translate(
        input,
        5,
      );
      const expected = free.translations[choice % free.translations.length].text;
      const decoder = await decoderOf(files['main.xrs']);
      const { verdict, disagreements } = explain(decoder, input, expected, neverCancelled);

      if (disagreements) blamed++;
      if (free.complete && verdict !== 'ok' && verdict !== 'outscored') expect(disagreements).toBeDefined();
      if (disagreements) expect(disagreements).not.toEqual([]);
      for (const { claims } of disagreements?.filter(({ kind }) => kind === 'clash') ?? [])
        expect(claims[0].values.filter((value) => claims[1].values.includes(value))).toEqual([]);
    }),
    { numRuns: runs(30) },
  );
  if (runs(30) >= 30) expect(blamed).toBeGreaterThan(0);
});

it('does not blame a word whose spelling also has the value that is wanted', async () => {
  const german = dedent(`
    param case: dat acc
    paradigm article: dem{dat} den{acc}
    paradigm noun: ""{dat} ""{acc}
    S(see x1:NP{acc}) -> sieh x1
    NP{$case}(x1:DT{$case} x2:NN{$case}) -> x1 x2
    DT(the) -> ""{article}
    NN(judge) -> Richter{noun}`);
  const text = await says(german, 'see the judge => sieh dem Richter');
  expect(text).toContain("'dem' is dative here");
  expect(text).not.toContain("'Richter' is");
});
