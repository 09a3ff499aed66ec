import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { splitWords } from '../../../../server/src/base/text';
import { readLanguages } from '../../../../server/src/engine/text/languages';
import { formatText } from '../../../../server/src/frontend/xrs/format';
import { parseStatement } from '../../../../server/src/frontend/xrs/parse';
import { printText, readTextTest } from '../../../../server/src/frontend/xrs/text-test';
import { withAccepted } from '../../../../server/src/ide/testing/accept';
import { diagnosticsOf, projectOf } from '../../../support/memory';

describe('the text statement', () => {
  it("is a setting, and the importer's wins", async () => {
    const project = await projectOf({
      'main.xrs': 'import "a.xrs"\ntext pt-BR -> gsw',
      'a.xrs': 'text en -> de',
    });
    expect(project.grammar.settings.text).toEqual({ source: 'pt-BR', target: 'gsw' });
  });

  it.each(['text(a) -> b', 'text ::= a -> b', 'text (a) -> b', 'text: A(a) -> b'])(
    '%s stays a rule',
    (rule) => {
      expect(parseStatement(rule)).toMatchObject({ syntax: { kind: 'rule' }, diagnostics: [] });
    },
  );

  it.each([
    ['text english -> Deutsch', 'text en -> de'],
    ['text en:de  # c', 'text en -> de  # c'],
    ['text en->pt_BR', 'text en -> pt-BR'],
    ['text cn jp', 'text zh -> ja'],
    ['Text en -> de', 'text en -> de'],
    ['text en -> qqqqq', undefined],
    ['text en', undefined],
  ])('%s is an error, mended as %s', (written, mended) => {
    const { diagnostics } = parseStatement(written);
    expect(diagnostics.map(({ code, repairs }) => [code, repairs?.[0].text])).toEqual([['syntax', mended]]);
  });

  it('has a flag that is checked alike', () => {
    expect(readLanguages('en:zh-Hant')).toEqual({ source: 'en', target: 'zh-Hant' });
    expect(readLanguages('en:german').error).toContain("Write 'de'");
    expect(readLanguages('en').error).toContain('colon');
  });
});

describe('a test in a grammar that says text', () => {
  const withTest = (test, setting = 'text en -> de') =>
    projectOf({ 'main.xrs': `${setting}\nX ::= a -> b\ntest ${test}` });

  it.each([
    ['He said "no".', 'Er sagte "nein".'],
    ['He said "no" twice', '„Nein“'],
    ['"Go home."', "'Geh heim.'"],
    ['(Laughs) A dog (brown) runs', '{Lacht} x1 rennt;'],
    ['We are #1 // 100% sure', '（１）我们：是'],
    ['(Loud applause)', '(Starker Beifall)'],
    ['A 5" nail', 'Ein Nagel;'],
  ])('reads %s => %s as it stands', async (input, expected) => {
    const project = await withTest(`${input} => ${expected}  # a comment`);
    const [test] = project.root.tests;
    expect([test.input.words.join(' '), test.expected.text]).toEqual([input, expected]);
    expect([diagnosticsOf(project), project.root.leftOut]).toEqual([[], 0]);
    const line = `test ${input} => ${expected}\n`;
    const { text, broken, soundAsText } = formatText(line);
    expect([text, soundAsText]).toEqual([line, broken]);
  });

  it('may be a tree', async () => {
    const [test] = (await withTest('(S (A a)) => Er sagte "b".')).root.tests;
    expect([test.input.nodes.length, test.expected.text]).toEqual([2, 'Er sagte "b".']);
  });

  it.each(['a -> b', '(S (A a) => b', 'S(A(a)) => b', 'a => b => c', '=> b'])(
    '%s is still an error',
    async (test) => {
      expect(diagnosticsOf(await withTest(test)).map(({ code }) => code)).toEqual(['syntax']);
    },
  );

  it('reads as before without the statement', async () => {
    expect((await withTest('say "no" #1', '')).root.tests[0].input.words).toEqual(['say', 'no']);
    expect(diagnosticsOf(await withTest('a (b)', '')).map(({ code }) => code)).toEqual(['syntax']);
  });

  it('is accepted as text', async () => {
    const [test] = (await withTest('a "b" => (c) # d')).root.tests;
    const accepted = withAccepted('\n\ntest a "b" => (c) # d', new Map([[test, 'Er: "b".']]));
    expect(accepted).toBe('\n\ntest a "b" => Er: "b". # d');
  });

  it('can expect any text', () => {
    const unit = fc.constantFrom(...'a "\\#(){', '=>', '->', '::=', 'x1');
    fc.assert(
      fc.property(fc.string({ unit }), (written) => {
        const text = splitWords(written).join(' ');
        expect(readTextTest(`test a => ${printText(text)}`).expected.text).toBe(text);
      }),
      { numRuns: 300 },
    );
  });
});
