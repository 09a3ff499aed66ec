import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { moses } from '../../../../server/src/frontend/formats/moses/format';
import { parseWeights } from '../../../../server/src/frontend/formats/weights';
import { RuleTable } from '../../../../server/src/engine/grammar/rule-table';
import { looksLikeConfiguration } from '../../../../server/src/ide/configuration';
import { markCutOff } from '../../../../server/src/frontend/lint/table/cut-off';
import { diagnosticsOf, projectOf, readText, translate, translationsOf } from '../../../support/memory';
import { mutated } from '../../../support/mutations';
import { runs } from '../../../support/runs';

const codesOf = async (files) => diagnosticsOf(await projectOf(files)).map(({ code }) => code);
const messagesOf = async (files) => diagnosticsOf(await projectOf(files)).map(({ message }) => message);

describe('a phrase table', () => {
  const table = 'green tea ||| ryokucha ||| 0.5 0.4 ||| 0-0 1-0 ||| 2 2 1\nhot ||| atsui ||| 0.5 0.4';

  it('is read as X phrase pairs, on its own or imported', async () => {
    expect(readText(table)).toMatchObject({ format: 'moses', diagnostics: [] });
    expect(await translate({ 'main.xrs': 'import "table"\nglue', table }, 'hot green tea')).toMatchObject({
      complete: true,
      translations: [{ text: 'atsui ryokucha' }],
    });
  });

  it.each(['a [X] ||| b ||| 1', 'a [X][X] ||| b [X][X] ||| 1 ||| 1-1', ' ||| b ||| 1', 'Values ||| |||'])(
    'does not hold %j',
    (line) => {
      expect(readText(line, 'moses').diagnostics).toMatchObject([{ code: 'syntax' }]);
    },
  );

  it.each(['a ||| b ||| -0.69 -1.2 0 1', '0 ||| a b ||| LM0= -3 ||| -1.5', 'a ||| b ||| 0-0'])(
    'is not what %j is taken for',
    (line) => expect(moses.recognises(line)).toBe(false),
  );
});

describe('the writer', () => {
  function written(...texts) {
    const tables = texts.map((text) => readText(text).table);
    const writer = moses.writer.forTables(tables);
    const notes = [];
    const lines = tables.map((data) =>
      writer.line(RuleTable.of(data).read(0), (note) => notes.push(note), new Set()),
    );
    return { lines, notes: notes.join('\n') };
  }

  it('keeps the two counts of an older table, which lint does not hold against a third', async () => {
    const line = 'tea [X] ||| cha [X] ||| 0.5 0.5 0.75 0.5 ||| 0-0 ||| 12 8';
    expect(written(line).lines).toEqual([line]);
    expect(await codesOf({ table: line })).toEqual([]);
  });

  it('gives every rule as many scores', () => {
    expect(written('a ||| b ||| 0.5 0.25', 'X ::= c -> d {f=2}').lines[1]).toBe(
      'c [X] ||| d [X] ||| 1 1 |||  |||  ||| f 2',
    );
  });

  it.each([
    ['dog|NN [X] ||| inu|N [X] ||| 0.5', /not as factors/],
    ['X ::= x0:X -> x0', /never applies/],
    ['X ::= a x0:NP -> x0', /input tree/],
    ['X ::= a -> b {TranslationModel0_0=800}', /left out/],
  ])('has a note for %j', (rule, note) => expect(written(rule).notes).toMatch(note));
});

it('does not take a whole last line for cut off because its counts disagree', async () => {
  const project = await projectOf({ table: 'tea [X] ||| cha [X] ||| 0.5 0.5 0.7 0.5 ||| 0-0 ||| 12 8 6' });
  const diagnostics = markCutOff(diagnosticsOf(project), { ...project.root, openEndLine: 0 });
  expect(diagnostics).toMatchObject([{ code: 'count-mismatch' }]);
});

it('reads weights as moses.ini lists them', () => {
  const lines = ['[weight]', 'TranslationModel0= 0.2 0.3', 'TranslationModel1= 1', 'LM0= 0.5', 'a= 2'];
  expect(Object.fromEntries(parseWeights(lines, 'weights'))).toEqual({
    TranslationModel0_0: 0.2,
    TranslationModel0_1: 0.3,
    TranslationModel1_0: 1,
    LM0: 0.5,
    a: 2,
  });
});

describe('a moses.ini', () => {
  const ini = `[input-factors]
0
[search-algorithm]
3 # chart
[mapping]
0 T 0
1 T 1
[max-chart-span]
2
1000
[feature]
UnknownWordPenalty
WordPenalty
PhrasePenalty
PhraseDictionaryMemory name=TranslationModel0 num-features=2 path=rules input-factor=0 output-factor=0 table-limit=2
PhraseDictionaryMemory name=TranslationModel1 num-features=1 path=glue input-factor=0 output-factor=0
KENLM name=LM0 factor=0 path=lm order=2
[weight]
WordPenalty0= -1
PhrasePenalty0= 0.2
TranslationModel0= 0.3 0.1
TranslationModel0_tea= 0.25
TranslationModel1= 1
LM0= 0.5
`;
  const files = {
    ini,
    rules: `cha [X] ||| tea [X] ||| 0.2 0.5 ||| 0-0 ||| ||| tea 2
cha [X] ||| chai [X] ||| 0.5 0.5 ||| 0-0
cha [X] ||| brew [X] ||| 0.3 0.5 ||| 0-0
[X][X] atsui [X] ||| hot [X][X] [X] ||| 0.9 0.8 ||| 0-1 1-0
[X][X] [X] ||| very [X][X] [X] ||| 1 1 ||| 0-1
mizu [X] ||| water [NN] ||| 1 1 ||| 0-0`,
    glue: `<s> [X] ||| <s> [S] ||| 1 ||| 0-0
[X][S] </s> [X] ||| [X][S] </s> [S] ||| 1 ||| 0-0 1-1
[X][S] [X][X] [X] ||| [X][S] [X][X] [S] ||| 2.718 ||| 0-0 1-1
[X][S] [X][NN] [X] ||| [X][S] [X][NN] [S] ||| 1 ||| 0-0 1-1`,
    lm: '\\data\\\nngram 1=6\nngram 2=2\n\n\\1-grams:\n-3\t<unk>\t0\n-99\t<s>\t-0.3\n-0.7\t</s>\t0\n-0.9\ttea\t-0.3\n-1.1\thot\t-0.2\n-2\tbrew\t0\n\n\\2-grams:\n-0.2\thot tea\n-0.1\ttea </s>\n\n\\end\\\n',
    labels: 'NN 0.5\nX 0.001',
  };
  const changed = (from, to) => ({ ...files, ini: ini.replace(from, to) });

  // The right-hand values are those of Moses's chart decoder on these files.
  it.each([
    ['', 'cha atsui', 'hot tea', 3.93663],
    ['', 'cha atsui atsui', 'hot tea atsui', -98.1535],
    ['', 'mizu zzz', 'water zzz', -101.859],
    ['[drop-unknown]\n1', 'cha zzz 7a', 'tea 7a', -197.439],
    ['[unknown-lhs]\nlabels', 'zzz cha', 'zzz tea', 0.504045],
    ['[always-create-direct-transopt]\n1\n[weight]\nUnknownWordPenalty0= -1', 'cha', 'cha', 100.195],
  ])('with %j translates %j as Moses does', async (more, input, text, score) => {
    const [best] = (await translate({ ...files, ini: ini + more }, input)).translations;
    expect(best).toMatchObject({ text, score: expect.closeTo(score, 3) });
  });

  it('keeps the best rules of a source side, judged with the language model', async () => {
    expect(await translationsOf(files, 'cha', 30)).toEqual(['tea', 'brew']);
  });

  it('does not let a sparse feature lift a rule over that limit', async () => {
    const rules = files.rules.replace('0.5 0.5 ||| 0-0', '$& ||| ||| tea 99');
    expect(await translationsOf({ ...files, rules }, 'cha', 30)).toEqual(['tea', 'brew']);
  });

  it('is known to the editor', () => expect(looksLikeConfiguration(ini)).toBe(true));

  it.each([
    ['[weight]', 'Distortion\n[weight]\nDistortion0= 0.3', /'Distortion' is not supported/],
    ['[weight]', '[mark-unknown]\n1\n[weight]', /'mark-unknown' is not supported/],
    ['[weight]', '[input-factors]\n1\n[weight]', /input-factors 1 is not supported/],
    ['input-factor=0', 'input-factor=0,1', /input-factor 0,1 is not supported/],
    ['table-limit', 'tabel-limit', /Did you mean 'table-limit'/],
    ['1 T 1', '0 G 0', /mapping '0 G 0'/],
    ['KENLM', 'IRSTLM', /scored as KENLM/],
    ['Memory name=TranslationModel0', 'OnDisk name=TranslationModel0', /binary table/],
    ['0.3 0.1', '0.3', /2 scores, but 1 weight/],
    [/num-features=1([^]*Model1= 1)/, 'num-features=3$1 1 1', /have 1 score, but num-features is 3/],
    ['LM0= 0.5', '', /'LM0' has no line under/],
    ['LM0= 0.5', 'LM0= 0.5\nLM1= 1', /is called 'LM1'/],
    ['LM0= 0.5', 'LM0=0.5', /then a space and the weights/],
  ])('names what is wrong or lacking when %j becomes %j', async (from, to, message) => {
    const before = await messagesOf(files);
    const added = (await messagesOf(changed(from, to))).filter((one) => !before.includes(one));
    expect(added).toEqual([expect.stringMatching(message)]);
  });

  it('names source labels, which only an input tree could match', async () => {
    expect((await messagesOf({ ...files, rules: 'cha [NN] ||| tea [X] ||| 1 1' })).join()).toMatch(
      /source labels, such as 'NN'/,
    );
  });

  it('is detected, and its reader takes any damage', () => {
    expect(readText(ini)).toMatchObject({ format: 'moses-ini', diagnostics: [] });
    fc.assert(
      fc.property(mutated([ini]), (damaged) => {
        const { system, diagnostics } = readText(damaged, 'moses-ini');
        expect(system ?? diagnostics[0]).toBeDefined();
      }),
      { numRuns: runs(500) },
    );
  });
});
