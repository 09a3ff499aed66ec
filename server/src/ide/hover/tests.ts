import { formatCount, plural, shorten } from '../../base/wording';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { testFailed } from '../../frontend/lint/test-failed';
import type { Project } from '../../frontend/project/project';
import { lineByLine, link, plain, type LinkTo } from '../markdown';
import { copiesOf, stepsUsed } from '../testing/coverage';
import { titleOf } from '../testing/identity';
import { TestResults } from '../testing/results';

const mostTests = 5;

/** The tests whose best derivation uses one of these rules. It never waits for a test that has yet to run. */
export function testsUsing(project: Project, rules: RuleRef[], linkTo: LinkTo): string | undefined {
  const tests = project.files.flatMap(({ path, tests }) => tests.map((test) => ({ path, test })));
  if (tests.length === 0) return undefined;
  const { outcomes } = TestResults.of(project);
  const wanted = new Set(
    rules
      .flatMap((ref) => copiesOf(project, ref))
      .map(({ table, rule }) => `${project.grammar.tables.indexOf(table)} ${rule}`),
  );
  const users = tests
    .flatMap(({ path, test }) => {
      const { decoded, reverse } = outcomes.get(test) ?? {};
      if (!decoded) return [];
      const steps = stepsUsed(decoded, reverse);
      if (!steps.some(({ rule }) => rule && wanted.has(`${rule.table} ${rule.rule}`))) return [];
      const mark = !test.expected ? '⇒' : testFailed(path, test, decoded, reverse) ? '✗' : '✓';
      return { path, test, mark };
    })
    .sort((a, b) => Number(b.mark === '✗') - Number(a.mark === '✗'));
  const waiting = tests.filter(({ test }) => !outcomes.has(test)).length;
  const rest = waiting > 0 ? ` (${formatCount(waiting)} not run yet)` : '';
  if (users.length === 0) return plain(`Used by no test${rest}.`);
  const lines = users
    .slice(0, mostTests)
    .map(
      ({ path, test, mark }) =>
        `${mark} ${link(shorten(titleOf(test)), linkTo(path, test.range.start.line))}`,
    );
  if (users.length > mostTests) lines.push(`and ${formatCount(users.length - mostTests)} more`);
  return lineByLine([plain(`Used by ${plural(users.length, 'test')}${rest}:`), ...lines]);
}
