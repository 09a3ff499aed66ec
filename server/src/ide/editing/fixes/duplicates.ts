import { sum } from '../../../base/collections';
import { rangeOnLine, type Location } from '../../../base/range';
import { fileName } from '../../../base/wording';
import { RuleTable } from '../../../engine/grammar/rule-table';
import { featuresOf } from '../../../frontend/xrs/lower';
import { printSymbol } from '../../../frontend/xrs/print';
import { attributeFor, type MapSyntax, type RowSyntax, type RuleSyntax } from '../../../frontend/xrs/syntax';
import type { Project } from '../../../frontend/project/project';
import { insert, removeStatement, replace, type Edit, type Site } from '../edits';
import { usesOfSymbol } from '../occurrences';
import type { FixContext, Fixer } from './fix';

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
export const mergeDuplicates: Fixer = async (context) => {
  const project = await context.project();
  // Under Travatar's configuration, copies stay rivals.
  if (project.grammar.settings.system) return [];
  const copies: Copy[] = [];
  for (const location of copiesOf(context, project)) {
    const site = await context.sources.siteAt(location);
    const syntax = site?.statement.parsed.syntax;
    if (syntax?.kind !== 'rule' && syntax?.kind !== 'row' && syntax?.kind !== 'map') return [];
    copies.push({ ...site!, syntax });
  }
  // Which features are meant is for the writer to say.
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
    syntax.braces ? replace(first, syntax.braces, braces) : insert(first, syntax.end, `  ${braces}`),
    ...later.map(removeStatement),
    ...(await keepNames(context, first, later)),
  ];
  const file = first.document === context.document ? '' : ` of ${fileName(first.document.path)}`;
  const title = `Merge into line ${first.statement.line + 1}${file}, with ${merged.get('count')}`;
  return [{ title, edits, isPreferred: true }];
};

/** A nameless rule takes a copy's name, and the maps of a row that goes name the row that stays. */
async function keepNames({ sources }: FixContext, first: Copy, later: Copy[]): Promise<Edit[]> {
  const { syntax } = first;
  const names = later.flatMap(({ syntax, document }) =>
    syntax.kind !== 'map' && syntax.name ? { text: syntax.name.text, path: document.path } : [],
  );
  if (syntax.kind === 'rule' && !syntax.name && names.length > 0)
    return [insert(first, 0, `${names[0].text}: `)];
  if (syntax.kind !== 'row') return [];
  const edits: Edit[] = [];
  for (const { text, path } of names) {
    const { occurrences } = await usesOfSymbol(sources, path, { role: 'name', text, side: syntax.side });
    for (const use of occurrences)
      if (!use.mention.defines) edits.push(replace(use, use.mention, printSymbol(syntax.name.text)));
  }
  return edits;
}
