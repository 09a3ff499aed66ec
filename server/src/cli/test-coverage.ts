import { formatCount, plural, shorten } from '../base/wording';
import { countKinds, type Coverage, type RuleCoverage } from '../ide/testing/coverage';
import { printSides } from '../language/print';
import type { GrammarArgument } from './grammar-argument';
import { printable } from './terminal';

/** An extracted table has hundreds of thousands of rules that no test matches. */
const mostListed = 100;
const wordings = { matched: 'only matched', unmatched: 'never matched' } as const;

function showRule({ table, rule }: RuleCoverage): string {
  const read = table.read(rule);
  if (table.data.kind === 'maps') return `map ${read.name}`;
  if (table.data.kind === 'glue') return 'glue';
  return (read.name === undefined ? '' : `${read.name}: `) + printSides(read);
}

/** For each file, the rules that no best derivation uses, and then the three counts. */
export function* coverageLines(argument: GrammarArgument, coverage: Coverage): Iterable<string> {
  for (const { path } of argument.project.files) {
    const rules = coverage.of(path);
    if (rules.length === 0) continue;
    const file = printable(argument.showPath(path));
    for (const kind of ['matched', 'unmatched'] as const) {
      const ofKind = rules.filter((rule) => rule.kind === kind);
      for (const rule of ofKind.slice(0, mostListed))
        yield `${file}:${rule.line + 1}: ${wordings[kind]}: ${printable(shorten(showRule(rule), 120))}`;
      if (ofKind.length > mostListed)
        yield `${file}: ${formatCount(ofKind.length - mostListed)} more ${wordings[kind]}; --json lists all`;
    }
    const { used, matched, unmatched } = countKinds(rules);
    const counts = [
      `${formatCount(used)} used in a best derivation`,
      `${formatCount(matched)} ${wordings.matched}`,
      `${formatCount(unmatched)} ${wordings.unmatched}`,
    ];
    yield `${file}: ${plural(rules.length, 'rule')}: ${counts.join(', ')}`;
    yield '';
  }
}

export function* coverageJson(argument: GrammarArgument, coverage: Coverage): Iterable<string> {
  for (const { path } of argument.project.files) {
    const file = argument.showPath(path);
    for (const covered of coverage.of(path)) {
      const { line, kind, tests } = covered;
      yield JSON.stringify({
        kind: 'rule',
        file,
        line: line + 1,
        rule: showRule(covered),
        coverage: kind,
        tests,
      });
    }
  }
}
