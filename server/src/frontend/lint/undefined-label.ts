import { getOrCreate } from '../../base/collections';
import type { Location } from '../../base/range';
import { cite, didYouMean, nearestName } from '../../base/wording';
import { sourceLabel } from '../../engine/grammar/category';
import { labelGraphOf } from '../../engine/grammar/label-graph';
import { anyPhraseLabel, variablesOf, type Side } from '../../engine/grammar/rule';
import type { RuleTable } from '../../engine/grammar/rule-table';
import { changeTo, mentionOf, type QuickFix } from '../xrs/quick-fix';
import type { Check, LintContext, CheckFixContext } from './check';

export const undefinedLabel: Check = { run: findUndefinedLabels, fixes: { 'undefined-label': fixLabel } };

function findUndefinedLabels(context: LintContext): void {
  const { project } = context;
  // Every label would be suspect while a file of rules is missing; the import's own error says enough.
  if (project.lacksRules) return;
  const check = new LabelCheck(context);
  for (const table of project.grammar.tables) {
    if (table.data.kind === 'rules' && context.wants(table.data.path)) check.rules(table);
  }
  check.treeTables();
  check.settings();
}

/** A suggestion costs a look at every label, and some grammars have thousands. */
const mostHints = 200;
const neverFilled = 'this variable can never be filled';

class LabelCheck {
  private readonly broken: Set<string>;
  private readonly labels: Record<Side, Set<string>>;
  private readonly hints = new Map<string, string>();

  constructor(private readonly context: LintContext) {
    const { files, grammar, treeTables } = context.project;
    const parents = (side: Side) => treeTables.parents()[side].keys();
    this.broken = new Set(files.flatMap((file) => [...file.brokenRoots]));
    const ruleRoots = grammar.tables.flatMap((table) =>
      table.data.kind === 'glue' ? [] : table.roots().map(({ category }) => sourceLabel(category)),
    );
    const { copies, copyRules = [] } = grammar.settings.system ?? {};
    const copied = copies === 'never' ? [] : copyRules.map(({ label }) => label);
    this.labels = {
      source: new Set([...ruleRoots, ...copied, ...parents('source')]),
      target: new Set(parents('target')),
    };
  }

  private isDefined(label: string, side: Side = 'source'): boolean {
    return this.labels[side].has(label) || this.broken.has(label);
  }

  private report({ path, range }: Location, label: string, consequence: string, side: Side = 'source'): void {
    const hint = getOrCreate(this.hints, `${side} ${label}`, () =>
      this.hints.size < mostHints ? didYouMean(nearestName(label, this.labels[side])) : '',
    );
    const missing = side === 'source' ? 'No rule has the root' : 'No target row has the parent';
    this.context.report({
      path,
      range,
      code: 'undefined-label',
      message: `${missing} ${cite(label)}, so ${consequence}.${hint}`,
    });
  }

  rules(table: RuleTable): void {
    const { project } = this.context;
    const isMixed =
      project.grammar.hasTreeRules() &&
      project.grammar.tables.some((one) =>
        one.roots().some(({ category, isTree }) => !isTree && category === anyPhraseLabel),
      );
    let consequence = isMixed ? 'only an X phrase pair can fill this variable' : neverFilled;
    if (project.grammar.settings.system?.matchesTrees && project.grammar.settings.system.copies !== 'never')
      consequence = "only the decoder's rule for unknown nodes can fill this variable";
    for (const [root, used] of labelGraphOf(table).uses) {
      if ([...used].every((label) => this.isDefined(label))) continue;
      for (const rule of table.withRoot(root)) {
        table.variables(rule).forEach((label, position) => {
          if (this.isDefined(label)) return;
          this.report(
            { path: table.data.path, range: project.marksOf({ table, rule }).variables[position] },
            label,
            consequence,
          );
        });
      }
    }
  }

  treeTables(): void {
    const { grammar, treeTables } = this.context.project;
    const { rows, mappings } = treeTables;
    const lacksLabel = (row: number) =>
      variablesOf(rows.items(row)).some(({ label }) => !this.isDefined(label, rows.side(row)));
    const suspects = new Set(rows.where(lacksLabel, this.context.wants));
    if (suspects.size === 0) return;
    // A plain rule has no target label, so it can fill a target variable whatever that variable's label.
    const served = new Set<string>();
    for (let mapping = 0; mapping < mappings.length; mapping++) {
      const target = mappings.row(mapping, 'target');
      if (!suspects.has(target)) continue;
      for (const { text, label } of variablesOf(rows.items(mappings.row(mapping, 'source'))))
        if (grammar.roots().has(label)) served.add(`${target} ${text}`);
    }
    for (const row of suspects) {
      const { path, side, items } = rows.at(row);
      for (const { text, label, labelRange } of variablesOf(items)) {
        if (this.isDefined(label, side) || served.has(`${row} ${text}`)) continue;
        this.report({ path, range: labelRange }, label, neverFilled, side);
      }
    }
  }

  settings(): void {
    const { files, startFile } = this.context.project;
    if (startFile?.start && !this.isDefined(startFile.start.text)) {
      const { text, range } = startFile.start;
      this.report({ path: startFile.path, range }, text, 'no sentence gets a complete translation');
    }
    for (const { path, glue } of files) {
      if (glue && !this.isDefined(anyPhraseLabel))
        this.report({ path, range: glue.range }, anyPhraseLabel, 'there is nothing to glue');
    }
  }
}

async function fixLabel(context: CheckFixContext): Promise<QuickFix[]> {
  const label = mentionOf(context);
  if (label?.role !== 'label') return [];
  const roots = await context.rootLabels(label.side);
  // The diagnostic's own suggestion comes first, should two labels be equally near.
  const suggested = roots.find((root) => context.diagnostic.message.endsWith(didYouMean(root)));
  return changeTo(context, label, suggested ?? nearestName(label.text, roots));
}
