import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diagnosticsOf, projectOf, readText, translate, translationsOf } from '../../support/memory';
import { mutated } from '../../support/mutations';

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
      config: `${joshua}feature-function = PhrasePenalty\nsearch = stack\noov-list = NN 1`,
    });
    expect(messages.join()).toMatch(/PhrasePenalty.*stack.*oov-list/);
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
  ['travatar-ini', hiero],
  ['cdec-ini', cdec],
  ['joshua-config', joshua],
])('%s is detected, and its reader takes any damage', (format, text) => {
  expect(readText(text)).toMatchObject({ format, diagnostics: [] });
  fc.assert(
    fc.property(mutated([text]), (damaged) => void expect(readText(damaged, format).system).toBeDefined()),
    { numRuns: 2000 },
  );
});
