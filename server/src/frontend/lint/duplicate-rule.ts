import type { Location } from '../../base/range';
import { fileName } from '../../base/wording';
import { locationOf, type Check, type LintContext } from './check';

export const duplicateRule: Check = (context) => {
  const { project } = context;
  const effect = project.grammar.settings.system ? '' : ' The two are one rule, and their counts add.';
  for (const [first, ...later] of project.grammar.probabilities().copies.lists) {
    for (const copy of later) {
      const { path } = copy.table.data;
      if (!context.wants(path) || project.file(path)!.isOutline) continue;
      reportCopy(context, locationOf(project, copy), locationOf(project, first), 'rule', effect);
    }
  }
  const { rows, mappings, rowEstimates, forward } = project.treeTables;
  const rowEffect = ' The two are one row, and their counts add.';
  for (const [first, later] of rowEstimates.repeats()) {
    for (const copy of later) reportCopy(context, rows.at(copy), rows.at(first), 'row', rowEffect);
  }
  for (const [first, later] of forward.repeats()) {
    for (const copy of later) reportCopy(context, mappings.map(copy), mappings.map(first), 'row', rowEffect);
  }
};

function reportCopy(
  { report }: LintContext,
  { path, range }: Location,
  first: Location,
  noun: string,
  effect: string,
): void {
  const where = `line ${first.range.start.line + 1}${first.path === path ? '' : ` of ${fileName(first.path)}`}`;
  const related = [{ path: first.path, range: first.range, message: `The ${noun} is first written here.` }];
  report({
    path,
    range,
    code: 'duplicate-rule',
    message: `This ${noun} repeats ${where}.${effect}`,
    related,
  });
}
