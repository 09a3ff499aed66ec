import { expect, it } from 'vitest';
import { hover } from '../../../../server/src/ide/hover/hover';
import { directEngine as engine } from '../../../../server/src/engine/jobs';
import { TestResults } from '../../../../server/src/ide/testing/results';
import { describeChange } from '../../../../server/src/ide/testing/baseline';
import { labelAt, topLabel } from '../../../../server/src/ide/testing/examples';
import { openFixture } from '../../../support/fixture';

/** The last paragraph of the hover, which is about the tests. */
async function testsAt(fixture, { run = true } = {}) {
  const { project, document, position } = await openFixture(fixture);
  for (const test of run ? project.files.flatMap(({ tests }) => tests) : [])
    await TestResults.of(project).run(test, engine);
  const { markdown } = hover(project, document, position, (path, line) => `${path.slice(-5)}:${line}`);
  return markdown
    .split('\n\n')
    .find((paragraph) => paragraph.startsWith('Used by'))
    .split('  \n');
}

it("lists the tests that use a rule in the rule's hover, failed ones first", async () => {
  const lines = await testsAt(`
    import "t.xrs"
    $0X ::= a -> p
    X ::= b -> q
    test a => p
    test b
    test b a => wrong
    //- t.xrs
    test a <b>
  `);
  expect(lines).toEqual([
    'Used by 3 tests\\:',
    '✗ [b a](n.xrs:5)',
    '⇒ [a \\<b\\>](t.xrs:0)',
    '✓ [a](n.xrs:3)',
  ]);
});

it.each([
  ['X ::= a -> p\n$0X ::= a -> p\ntest a', 'Used by 1 test'],
  ['X ::= a -> p {count=2}\n$0X ::= a -> q\ntest a', 'Used by no test'],
  ['X ::= a -> p\ngl$0ue\ntest a a\ntest a', 'Used by 1 test'],
  ['source s: A -> a\ntarget t: B -> b\nm$0ap s <=> t\ntest a', 'Used by 1 test'],
  ['source s: A -> a\ntarget $0t: B -> b\nmap s <=> t\ntest a', 'Used by 1 test'],
])('counts the tests at %j', async (fixture, heading) => {
  expect((await testsAt(fixture))[0]).toContain(heading);
});

it('does not wait for tests that have yet to run', async () => {
  expect(await testsAt('$0X ::= a -> p\ntest a', { run: false })).toEqual([
    'Used by no test \\(1 not run yet\\)\\.',
  ]);
});

it.each([
  ['Top(x1:N$0P) -> x1\nNP(a) -> p', 'NP'],
  ['N$0P(a) -> p\nTop(x1:NP) -> x1', 'NP'],
  ['NP(D$0T(a)) -> p\nTop(x1:NP) -> x1', 'Top'],
  ['NP(a) -> N$0P\nTop(x1:NP) -> x1\nstart NP', 'NP'],
  ['NP(a) -> N$0P\nTop(x1:NP) -> x1', 'Top'],
  ['X ::= a -> $0p\nglue', 'X'],
])('generates examples at %j from %s', async (fixture, label) => {
  const { project, document, position } = await openFixture(fixture);
  expect(labelAt(project, document, position) ?? topLabel(project)).toBe(label);
});

it.each([
  ['a b c d', 'a x y d', 'was: b c · now: x y'],
  ['a b c', 'a c', 'was: a b · now: a'],
  ['a', 'x a', 'was: a · now: x a'],
  ['', 'a', 'was: (nothing) · now: a'],
])('describes the change from %j to %j', (was, now, description) => {
  expect(describeChange({ was, now })).toBe(description);
});
