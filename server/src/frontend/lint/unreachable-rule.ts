import { cite } from '../../base/wording';
import { showCategory, sourceLabel } from '../../engine/grammar/category';
import { labelGraphOf } from '../../engine/grammar/label-graph';
import { anyPhraseLabel } from '../../engine/grammar/rule';
import type { Check, LintContext } from './check';

export const unreachableRule: Check = { run: findUnreachableRules };

function findUnreachableRules({ project, wants, report }: LintContext): void {
  const { grammar } = project;
  const { start } = grammar.settings;
  if (start === undefined || project.lacksRules || grammar.rootsFitting(start).length === 0) return;

  const asked = new Set([start]);
  const reachable = new Set<string>();
  for (const variable of asked) {
    // A rule that was left out for an error might be the one that makes the others reachable.
    if (project.files.some((file) => file.brokenRoots.has(sourceLabel(variable)))) return;
    for (const root of grammar.rootsFitting(variable)) {
      reachable.add(root);
      for (const table of grammar.tables)
        for (const used of labelGraphOf(table).uses.get(root) ?? []) asked.add(used);
    }
  }

  for (const table of grammar.tables.filter(({ data }) => wants(data.path))) {
    for (const { category, isTree, prefix } of table.roots()) {
      if (reachable.has(category)) continue;
      const holdsPhrasesForTrees = category === anyPhraseLabel && !isTree && grammar.hasTreeRules();
      const message = `No rule leads from the start label ${cite(start)} to ${cite(showCategory(category))}.`;
      for (const rule of table.sources.members(prefix)) {
        if (holdsPhrasesForTrees && table.rank(rule) === 0) continue;
        report({
          path: table.data.path,
          range: project.marksOf({ table, rule }).root,
          code: 'unreachable-rule',
          message,
        });
      }
    }
  }
}
