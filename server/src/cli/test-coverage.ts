import { formatCount, plural, shorten } from '../base/wording';
import { countKinds, isHandWritten, type Coverage, type RuleCoverage } from '../ide/testing/coverage';
import { coverageSummary } from '../ide/testing/coverage-counts';
import { printSides } from '../frontend/xrs/print';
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

/** For each file, the rules that no best derivation uses, and the three counts; then the shares that are used. */
export function* coverageLines(argument: GrammarArgument, coverage: Coverage): Iterable<string> {
  const files = argument.project.files
    .map((file) => ({ path: file.path, handWritten: isHandWritten(file), rules: coverage.of(file.path) }))
    .filter(({ rules }) => rules.length > 0)
    .map((file) => ({ ...file, counts: countKinds(file.rules) }));
  const hasHandWritten = files.some(({ handWritten }) => handWritten);
  for (const {
    path,
    handWritten,
    rules,
    counts: { used, matched, unmatched },
  } of files) {
    const file = printable(argument.showPath(path));
    // An extracted table's unused rules would bury the hand-written ones, which the user can act on.
    const listsRules = handWritten || !hasHandWritten;
    for (const kind of listsRules ? (['matched', 'unmatched'] as const) : []) {
      const ofKind = rules.filter((rule) => rule.kind === kind);
      for (const rule of ofKind.slice(0, mostListed))
        yield `${file}:${rule.line + 1}: ${wordings[kind]}: ${printable(shorten(showRule(rule), 120))}`;
      if (ofKind.length > mostListed)
        yield `${file}: ${formatCount(ofKind.length - mostListed)} more ${wordings[kind]}; --json lists all`;
    }
    const counts = [
      `${formatCount(used)} used in a best derivation`,
      `${formatCount(matched)} ${wordings.matched}`,
      `${formatCount(unmatched)} ${wordings.unmatched}`,
    ];
    yield `${file}: ${plural(rules.length, 'rule')}: ${counts.join(', ')}`;
    yield '';
  }
  yield* coverageSummary(files);
}

export function* coverageJson(argument: GrammarArgument, coverage: Coverage): Iterable<string> {
  for (const read of argument.project.files) {
    const file = argument.showPath(read.path);
    const handWritten = isHandWritten(read);
    for (const covered of coverage.of(read.path)) {
      const { line, kind, tests } = covered;
      yield JSON.stringify({
        kind: 'rule',
        file,
        line: line + 1,
        rule: showRule(covered),
        coverage: kind,
        tests,
        handWritten,
      });
    }
  }
}
