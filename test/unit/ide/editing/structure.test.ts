import { expect, it } from 'vitest';
import { SourceDocument } from '../../../../server/src/ide/document';
import { folds } from '../../../../server/src/ide/editing/folding';
import { inlayProbabilities } from '../../../../server/src/ide/editing/inlays';
import { outline } from '../../../../server/src/ide/editing/outline';
import { semanticTokens } from '../../../../server/src/ide/editing/semantic-tokens';
import { workspaceSymbols } from '../../../../server/src/ide/editing/workspace-symbols';
import { applyToText, editFixture } from '../../../support/editing';
import { dedent, openFixture } from '../../../support/fixture';

it('outlines each statement', () => {
  const { document } = editFixture(`
    start S
    r1: S(x1:A) -> x1 {count=2}
    A(a) -> b
    source s: A -> a
    map s <=> t
    test (S (A a)) => b
    B(`);
  expect(outline(document).map(({ kind, name, detail }) => [kind, name, detail])).toEqual([
    ['setting', 'start S', ''],
    ['rule', 'r1: S(x1:A)', '-> x1'],
    ['rule', 'A(a)', '-> b'],
    ['row', 's: A', '-> a'],
    ['map', 's <=> t', ''],
    ['test', 'a', 'b'],
    ['note', 'B(', ''],
  ]);
});

it('says when an outline is cut off', () => {
  expect(outline(new SourceDocument('g.xrs', 'A(a) -> a\n'.repeat(2500))).at(-1).name).toMatch('500 more');
});

it('finds names and labels in closed files', async () => {
  const { sources } = editFixture(
    'NP(a) -> a\nNP(b) -> b\n//- b.xrs\nnounp: X ::= a -> b\ntarget t: NP -> np',
  );
  const found = await workspaceSymbols(sources, 'np');
  expect(found.map(({ name, container, range }) => [name, container, range.start.line])).toEqual([
    ['NP', 'source label', 0],
    ['nounp', 'rule', 0],
    ['NP', 'target label', 1],
  ]);
});

it('folds regions, paragraphs, comments and long statements', () => {
  const { document } = editFixture(`
    # region nouns
    # Heading
    A(a
      b) -> a
    # one
    # two
    A(b) -> b

    # three
    # four
    # endregion`);
  expect(
    folds(document).map(({ startLine, endLine, kind = '' }) => `${startLine}-${endLine}${kind}`),
  ).toEqual(['0-10region', '1-6', '2-3', '4-5comment', '8-9comment']);
});

it('gives each token its type, also in a broken statement', () => {
  const { document } = editFixture('# c\nr: A(B(b) x1:C\n  -> x1 {p=1}\ntest (A #)');
  const shown = semanticTokens(document, 0, Infinity).map(
    ({ line, character, length, type, declares }) =>
      `${document.lines[line].substr(character, length)}/${type}${declares ? '!' : ''}`,
  );
  expect(shown.join(' ')).toBe(
    '# c/comment r/function! A/type! B/type b/string x1/variable! C/type ->/operator x1/variable ' +
      'p/property 1/number test/keyword A/type #/string',
  );
});

it('puts probabilities after rules, rows and maps', async () => {
  const fixture = `
    A(a) -> a {count=3}«p = 0.75» # c
    A(b)
      -> b«p = 0.25»
    A(x1:A) -> c
    source s: B -> a {prob=0.5}«p = 0.5»
    target t: B -> b«p = 1»
    map s <=> t {forward=0.2}«p = 0.1»`;
  const { project, document } = await openFixture(fixture.replace(/«.*»/g, ''));
  const edits = inlayProbabilities(project, document, 0, 99).map(({ position, label }) => ({
    range: { start: position, end: position },
    newText: `«${label}»`,
  }));
  expect(applyToText(document.text, edits)).toBe(dedent(fixture));
});
