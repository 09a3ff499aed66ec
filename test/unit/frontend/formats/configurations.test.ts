import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diagnosticsOf, projectOf, readText, translate, translationsOf } from '../../../support/memory';
import { mutated } from '../../../support/mutations';
import { runs } from '../../../support/runs';

const best = async (files, input) => {
  const { text, score, features } = (await translate(files, input)).translations[0];
  return { text, score, features: Object.fromEntries(features) };
};
const unsupportedIn = async (files) =>
  diagnosticsOf(await projectOf(files))
    .filter(({ code }) => code === 'unsupported-option')
    .map(({ message }) => message);

const hiero =
  '[tm_file]\nrules\nglue\n\n[tm_storage]\nfsm\n\n[hiero_span_limit]\n1\n99\n\n[weight_vals]\np=1 unk=-5 glue=-1\n';
const cdec =
  'formalism=scfg\ngrammar=rules # the only one\nweights=w\nadd_pass_through_rules=true\nscfg_max_span_limit=2\nfeature_function=WordPenalty\n';
const joshua =
  'tm = thrax -owner main -maxspan 5 -path rules\ntm = thrax glue -1 glue\nfeature-function = OOVPenalty\nfeature_function = WordPenalty\nmark_oovs = true\n' +
  'tm_main_0 1\ntm_glue_0 2\nOOVPenalty 1\nWordPenalty -1\n';

describe("Travatar's Hiero", () => {
  const files = {
    ini: hiero,
    rules: '"a" @ X ||| "A" @ X ||| p=1\n"b" x0:X @ X ||| x0:X "B" @ X ||| p=1',
    glue: 'x0:X @ S ||| x0:X @ S ||| \nx0:X x1:S @ S ||| x0:X x1:S @ S ||| glue=1',
  };

  it("limits each variable's span, and copies only a word that no rule covers", async () => {
    expect(await best(files, 'b b a')).toEqual({
      text: 'b A B',
      score: -4,
      features: { p: 2, unk: 1, glue: 1 },
    });
    expect(await translationsOf(files, 'a')).toEqual(['A']);
  });

  it('deletes unknown words on request', async () => {
    expect((await best({ ...files, ini: `${hiero}\n[delete_unknown]\ntrue` }, 'z a')).text).toBe('A');
  });
});

describe('cdec', () => {
  const files = {
    ini: cdec,
    rules: '[X] ||| a ||| A ||| 1\n[X] ||| a a a ||| long ||| 99',
    w: 'PhraseModel_0 1\nGlue -1\nPassThrough -3\n',
  };

  it("adds its glue, limits a rule's span, and offers every word as it is", async () => {
    expect(await best(files, 'a a a')).toEqual({
      text: 'A A A',
      score: 1,
      features: { PhraseModel_0: 3, Glue: 2, WordPenalty: expect.closeTo(-3 / Math.LN10) },
    });
    expect(await translationsOf(files, 'a')).toEqual(['A', 'a']);
  });

  it('only warns of a rule that names some of the scores', async () => {
    const rules = '[X] ||| a ||| A ||| 1 2\n[X] ||| b ||| B ||| PhraseModel_0=1\n[X] ||| c ||| C ||| 1 2';
    expect(diagnosticsOf(await projectOf({ ...files, rules, w: 'PhraseModel_0 1' }))).toMatchObject([
      { code: 'missing-score' },
    ]);
  });

  it('warns once of tree rules among string rules', async () => {
    const rules =
      '[X] ||| a ||| A ||| f=1\n[X] ||| b ||| B ||| f=1\n(X c) ||| C ||| f=1\n(X d) ||| D ||| f=1';
    const messages = diagnosticsOf(await projectOf({ rules })).map(({ message }) => message);
    expect(messages.filter((message) => message.includes('both tree rules and string rules'))).toHaveLength(
      1,
    );
  });

  it('passes through the nodes of a tree', async () => {
    const t2s = {
      ini: 'formalism=t2s\ngrammar=rules\nweights=w\nadd_pass_through_rules=1',
      rules: '(A a) ||| p ||| f=1',
      w: 'PassThrough -1',
    };
    expect(await best(t2s, '(S (A a) (B b))')).toMatchObject({
      text: 'p b',
      score: -2,
      features: { 'PassThrough:B': 1, PassThrough_Abstract: 1 },
    });
  });

  it('passes no node through that a rule already copies in order', async () => {
    const outputFor = (target) =>
      best(
        {
          ini: 'formalism=t2s\ngrammar=rules\nweights=w\nadd_pass_through_rules=1',
          rules: `(S [A] [B]) ||| ${target} ||| f=1`,
          w: 'f -100\nPassThrough -1',
        },
        '(S (A a) (B b))',
      );
    expect(await outputFor('[1] [2]')).toMatchObject({ text: 'a b', score: -102 });
    expect(await outputFor('[2] [1]')).toMatchObject({ text: 'a b', score: -3 });
  });

  it('names what it does not support', async () => {
    const messages = await unsupportedIn({
      ...files,
      ini: `${cdec}feature_function=RuleShape\nbeam_prune=1`,
    });
    expect(messages.join()).toMatch(/RuleShape.*beam_prune/);
  });
});

describe('Joshua', () => {
  const files = {
    config: joshua,
    rules: '[X] ||| a ||| A ||| 3',
    glue: '[GOAL] ||| <s> ||| <s> ||| 0\n[GOAL] ||| [GOAL,1] [X,2] ||| [GOAL,1] [X,2] ||| -1\n[GOAL] ||| [GOAL,1] </s> ||| [GOAL,1] </s> ||| 0',
  };

  it('names scores by owner, and counts the sentence markers without showing them', async () => {
    expect(await best(files, 'a z')).toEqual({
      text: 'A z_OOV',
      score: expect.closeTo(-3 + 4 - 100 + 4 / Math.LN10),
      features: {
        tm_main_0: -3,
        tm_glue_0: 2,
        OOVPenalty: -100,
        WordPenalty: expect.closeTo(-4 / Math.LN10),
      },
    });
  });

  it('names what it does not support', async () => {
    const messages = await unsupportedIn({
      ...files,
      config: `${joshua}feature-function = PhrasePenalty\nsegment-oovs = false\noov-list = file\nmoses = true`,
    });
    expect(messages.join()).toMatch(/PhrasePenalty.*segment-oovs.*oov-list.*moses/);
  });

  const bare =
    'tm = thrax -owner pt -maxspan 12 -path rules\nfeature-function = OOVPenalty\nOOVPenalty 1\ntm_pt_0 1\n';

  it('adds its own glue if no table has the owner glue', async () => {
    const config = `${bare}feature-function = WordPenalty\nWordPenalty 1\ntm_glue_0 1`;
    const decoded = await translate({ config, rules: '[X] ||| a ||| A ||| 1\n[X] ||| b ||| B ||| 1' }, 'a b');
    expect(decoded).toMatchObject({
      complete: true,
      translations: [{ text: 'A B', score: expect.closeTo(-1.737) }],
    });
  });

  it('keeps the sentence markers out of a partial result', async () => {
    const glue = '[GOAL] ||| <s> ||| <s> ||| 0\n[GOAL] ||| [GOAL,1] [S,2] </s> ||| [GOAL,1] [S,2] </s> ||| 0';
    const decoded = await translate(
      { config: `${bare}tm = thrax glue -1 glue`, rules: '[S] ||| a ||| A ||| 1', glue },
      'rain falls',
    );
    expect(decoded).toMatchObject({ complete: false, translations: [{ text: 'rain falls', score: -200 }] });
  });

  it('limits the translations of a source side without variables, by default to 20', async () => {
    const many = (source, target) =>
      Array.from({ length: 25 }, (_, at) => `[X] ||| ${source} ||| ${target}${at} ||| ${at}`);
    const rules = [...many('tea', 't'), ...many('hot [X,1]', '[X,1] h')].join('\n');
    const count = async (option, input, pattern) =>
      (await translationsOf({ config: bare + option, rules }, input, 99)).filter((text) => pattern.test(text))
        .length;
    expect(await translationsOf({ config: `${bare}num_translation_options = 2`, rules }, 'tea')).toEqual([
      't0',
      't1',
      'tea',
    ]);
    expect(await count('', 'tea', /^t\d/)).toBe(20);
    expect(await count('num-translation-options = 0', 'tea', /^t\d/)).toBe(25);
    expect(await count('', 'hot z', /^z h/)).toBe(25);
  });

  it('gives a copied word the labels and penalties of oov-list', async () => {
    const config = `${bare}oov-list = NN 0.5 [JJ] 0.25`;
    expect(await best({ config, rules: '[X] ||| a [JJ,1] ||| [JJ,1] A ||| 0' }, 'a z')).toMatchObject({
      text: 'z A',
      score: Math.log(0.25),
    });
  });

  it('takes a word penalty of 0', async () => {
    const config = `${bare}feature-function = WordPenalty -value 0\nWordPenalty 1`;
    expect((await best({ config, rules: '[X] ||| a ||| A ||| 0' }, 'a')).score).toBe(0);
  });

  it('names a flag that it does not know, and an order below the model’s', async () => {
    const lm =
      '\\data\\\nngram 1=2\nngram 2=1\n\\1-grams:\n-1 <s>\n-1 </s>\n\\2-grams:\n-1 <s> </s>\n\\end\\\n';
    const withLine = (line) => unsupportedIn({ ...files, lm, config: joshua + line });
    expect(await withLine('feature-function = LanguageModel -lm_order 2 -lm_file lm')).toEqual([]);
    expect((await withLine('lm = kenlm 1 false false 100 lm')).join()).toMatch(/lower order/);
    expect(
      (await withLine('feature-function = LanguageModel -lm_order 1 -class_map c -lm_file lm')).join(),
    ).toMatch(/-class_map/);
  });
});

it.each([
  ['formalism=scfg', 'syntax', /names no grammar/],
  ['formalism=tagger\ntagger_tagset=tags', 'unknown-format', /'tagger' is not supported/],
  [
    'tm = moses -owner pt -maxspan 0 -path table\nsearch = stack\ntm_pt_0 1',
    'unknown-format',
    /phrase-based/,
  ],
  ['lm_file=lm.gz\ntm_file=grammar\ntm_format=hiero\nlm 1.0', 'unknown-format', /Joshua.*old form/],
  [
    '[input-factors]\n0\n[feature]\nDistortion\nPhraseDictionaryMemory path=t',
    'unknown-format',
    /phrase-based/,
  ],
  ['[ttable-file]\n0 0 0 5 table\n[weight-t]\n0.2', 'unknown-format', /moses.ini is in the old form/],
])('%j gets one message', async (config, code, message) => {
  expect(diagnosticsOf(await projectOf({ config }))).toMatchObject([
    { code, message: expect.stringMatching(message) },
  ]);
});

it.each([
  ['travatar-ini', hiero],
  ['cdec-ini', cdec],
  ['joshua-config', joshua],
])('%s is detected, and its reader takes any damage', (format, text) => {
  expect(readText(text)).toMatchObject({ format, diagnostics: [] });
  fc.assert(
    fc.property(mutated([text]), (damaged) => {
      const { system, diagnostics } = readText(damaged, format);
      expect(system ?? diagnostics[0]).toBeDefined();
    }),
    { numRuns: runs(2000) },
  );
});
