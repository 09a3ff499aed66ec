import { sum } from '../../base/collections';
import { rangeOnLine, type Location } from '../../base/range';
import { fileName } from '../../base/wording';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { Project } from '../project/project';
import { insert, removeStatement, replace, type Edit } from '../xrs/edits';
import { featuresOf } from '../xrs/lower';
import { printSymbol } from '../xrs/print';
import type { QuickFix } from '../xrs/quick-fix';
import type { Site } from '../xrs/site';
import { attributeFor, type MapSyntax, type RowSyntax, type RuleSyntax } from '../xrs/syntax';
import { locationOf, type Check, type LintContext, type CheckFixContext } from './check';

export const duplicateRule: Check = { run: findDuplicates, fixes: { 'duplicate-rule': mergeDuplicates } };

function findDuplicates(context: LintContext): void {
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
}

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

type Copy = Site & { syntax: RuleSyntax | RowSyntax | MapSyntax };

function copiesOf({ document: { path }, statement: { line } }: Site, project: Project): Location[] {
  const { rows, mappings, rowEstimates, forward } = project.treeTables;
  const row = rows.onLines(path, line).at(0);
  if (row !== undefined) return rowEstimates.copies(row).map((copy) => rows.at(copy));
  const mapping = mappings.onLines(path, line).at(0);
  if (mapping !== undefined) return forward.copies(mapping).map((copy) => mappings.map(copy));
  const table = RuleTable.of(project.file(path)!.table);
  const rule = table.ruleOnLine(line);
  const copies = rule === undefined ? undefined : project.grammar.probabilities().copies.of(table, rule);
  return (copies ?? []).map(({ table: { data }, rule }) => ({
    path: data.path,
    range: rangeOnLine(data.lines[rule], 0, 0),
  }));
}

/** Leaves one statement that says what all the copies said: counts add, and the last stated probability stands. */
async function mergeDuplicates(context: CheckFixContext): Promise<QuickFix[]> {
  const project = await context.project();
  // Under another decoder's configuration, copies are separate rules that compete.
  if (project.grammar.settings.system) return [];
  const copies: Copy[] = [];
  for (const location of copiesOf(context, project)) {
    const site = await context.siteAt(location);
    const syntax = site?.statement.parsed.syntax;
    if (syntax?.kind !== 'rule' && syntax?.kind !== 'row' && syntax?.kind !== 'map') return [];
    copies.push({ ...site!, syntax });
  }
  // If the copies differ in their features, only the writer knows which are meant.
  const featureSets = new Set(copies.map(({ syntax }) => JSON.stringify(featuresOf(syntax).sort())));
  if (copies.length < 2 || featureSets.size > 1) return [];

  const [first, ...later] = copies;
  const count = sum(copies, ({ syntax }) => Number(attributeFor(syntax, 'count')?.value.text ?? 1));
  const merged = new Map([['count', `count=${Number(count.toPrecision(15))}`]]);
  for (const { syntax, statement } of copies) {
    for (const { role, name, value } of syntax.attributes) {
      const isKept = role === 'count' || (role === 'align' && merged.has(name.text));
      if (!isKept) merged.set(name.text, statement.text.slice(name.start, value.end));
    }
  }
  const braces = `{${[...merged.values()].join(' ')}}`;
  const { syntax } = first;
  const edits = [
    syntax.attributeList
      ? replace(first, syntax.attributeList, braces)
      : insert(first, syntax.end, `  ${braces}`),
    ...later.map(removeStatement),
    ...(await keepNames(context, first, later)),
  ];
  const file = first.document === context.document ? '' : ` of ${fileName(first.document.path)}`;
  const title = `Merge into line ${first.statement.line + 1}${file}, with ${merged.get('count')}`;
  return [{ title, edits, isPreferred: true }];
}

/** A nameless rule takes a copy's name, and maps that name a removed row are pointed at the row that stays. */
async function keepNames(context: CheckFixContext, first: Copy, later: Copy[]): Promise<Edit[]> {
  const { syntax } = first;
  const names = later.flatMap(({ syntax, document }) =>
    syntax.kind !== 'map' && syntax.name ? { text: syntax.name.text, path: document.path } : [],
  );
  if (syntax.kind === 'rule' && !syntax.name && names.length > 0)
    return [insert(first, 0, `${names[0].text}: `)];
  if (syntax.kind !== 'row') return [];
  const edits: Edit[] = [];
  for (const { text, path } of names) {
    for (const use of await context.referencesToRow(path, text, syntax.side))
      edits.push(replace(use, use.mention, printSymbol(syntax.name.text)));
  }
  return edits;
}
