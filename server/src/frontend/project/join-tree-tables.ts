import { lazy } from '../../base/collections';
import type { Diagnostic } from '../../base/diagnostic';
import type { Range } from '../../base/range';
import { cite, didYouMean, nearestName } from '../../base/wording';
import { joinRows, unpartnered } from '../../engine/grammar/join-rows';
import type { MapRow, SideRow } from '../../engine/grammar/row';
import type { Side } from '../../engine/grammar/rule';
import { allNames } from '../../engine/grammar/rule-names';
import { TreeTables, type JoinData, type Mapping } from '../../engine/grammar/tree-tables';
import type { GrammarFile } from '../formats/grammar-file';
import { nameTexts } from '../formats/name-list';
import { countWords, whyOutside } from '../xrs/checks/alignment';
import { replace } from '../xrs/edits';
import { spell } from '../xrs/mentions';
import { printSymbol } from '../xrs/print';
import { changeTo, mentionOf, type QuickFix, type QuickFixers } from '../xrs/quick-fix';
import type { ProjectFixContext } from './quick-fix';

const mostSuggestions = 100;

export type RowsToJoin = Pick<JoinData, 'rows' | 'maps'>;

/** The latest join, keyed by its first list of rows or maps. An edit to a file without rows reuses it. */
const lastJoins = new WeakMap<object, JoinData>();

const emptyJoin = lazy(() => joinRows([], []));

const partsOf = ({ rows, maps }: RowsToJoin): object[] => [...rows, ...maps];

export function rowsToJoin(files: readonly GrammarFile[]): RowsToJoin {
  return {
    rows: files.map(({ rows }) => rows).filter(({ length }) => length > 0),
    maps: files.map(({ maps }) => maps).filter(({ length }) => length > 0),
  };
}

/** The join of just these files' rows, if it has been made before. */
export function knownJoin(files: readonly GrammarFile[]): JoinData | undefined {
  const wanted = partsOf(rowsToJoin(files));
  if (wanted.length === 0) return emptyJoin();
  return [lastJoins.get(wanted[0]), ...files.map(({ joined }) => joined)].find((joined) => {
    const parts = joined && partsOf(joined);
    return parts?.length === wanted.length && parts.every((part, at) => part === wanted[at]);
  });
}

export function rememberJoin(joined: JoinData): JoinData {
  lastJoins.set(partsOf(joined)[0], joined);
  return joined;
}

/** Joins the rows and maps of all files, and reports each map whose rows are missing or do not fit together. */
export function joinTreeTables(files: readonly GrammarFile[], diagnostics: Diagnostic[]): TreeTables {
  const { rows, maps } = rowsToJoin(files);
  const treeTables = TreeTables.of(knownJoin(files) ?? rememberJoin(joinRows(rows, maps)));
  reportUnsoundMaps(treeTables, files, diagnostics);
  return treeTables;
}

function reportUnsoundMaps(
  { rows, maps, rowsByName, data }: TreeTables,
  files: readonly GrammarFile[],
  diagnostics: Diagnostic[],
): void {
  const namesOfBrokenRows = lazy(() => {
    const ruleNames = new Set(files.flatMap((file) => allNames(file.table.names)));
    return new Set(files.flatMap((file) => nameTexts(file.names)).filter((name) => !ruleNames.has(name)));
  });
  let suggestions = 0;

  function rowFor(map: MapRow, side: Side, range: Range): SideRow | undefined {
    const name = map[side];
    const number = rowsByName().get(name);
    const row = number === undefined ? undefined : rows.at(number);
    if (row?.side === side) return row;
    if (!row && namesOfBrokenRows().has(name)) return undefined;
    const candidates = suggestions++ < mostSuggestions ? rows.onSide(side).map((one) => rows.name(one)) : [];
    const hint = row
      ? ` That is a ${row.side} row; a 'map' names the source row first.`
      : didYouMean(nearestName(name, candidates));
    diagnostics.push({
      path: map.path,
      range,
      code: 'unknown-row',
      message: `There is no ${side} row ${cite(name)}.${hint}`,
    });
    return undefined;
  }

  for (const number of data.unsoundMaps) {
    const map = maps.at(number);
    const source = rowFor(map, 'source', map.sourceRange);
    const target = rowFor(map, 'target', map.targetRange);
    if (source && target) for (const one of mismatches({ map, source, target })) diagnostics.push(one);
  }
}

/** Why two rows do not fit together. */
function mismatches({ map, source, target }: Mapping): Diagnostic[] {
  const { path } = map;
  const lacking = (row: SideRow, other: SideRow) =>
    unpartnered(row.items, other.items).map(({ text, range }) => ({
      text,
      related: [{ path: row.path, range, message: `${text} in ${row.name}.` }],
    }));
  const diagnostics: Diagnostic[] = [];
  for (const { text, related } of lacking(source, target)) {
    const message = `${text} of ${source.name} is missing from ${target.name}, so its translation would be lost.`;
    diagnostics.push({ path, range: map.sourceRange, code: 'deleted-variable', message, related });
  }
  for (const { text, related } of lacking(target, source)) {
    const message = `${text} of ${target.name} is not in ${source.name}, so there is nothing to put in its place.`;
    diagnostics.push({ path, range: map.targetRange, code: 'unbound-variable', message, related });
  }
  for (const link of map.alignment) {
    const message = whyOutside(link, countWords(source.items), countWords(target.items));
    if (message) diagnostics.push({ path, range: map.alignmentRange!, code: 'bad-alignment', message });
  }
  return diagnostics;
}

export const mapFixes: QuickFixers<ProjectFixContext> = {
  'unknown-row': fixRow,
  'deleted-variable': addToTargetRow,
};

async function fixRow(context: ProjectFixContext): Promise<QuickFix[]> {
  const { syntax } = context.statement.parsed;
  const name = mentionOf(context);
  if (!name || syntax.kind !== 'map') return [];
  const { rows } = (await context.project()).treeTables;
  const namesOf = (side: Side) => rows.onSide(side).map((row) => rows.name(row));
  const { source, target } = syntax;
  if (namesOf('target').includes(source.text) && namesOf('source').includes(target.text)) {
    const edits = [
      replace(context, source, spell(target.text, name)),
      replace(context, target, spell(source.text, name)),
    ];
    return [{ title: 'Swap the two rows', edits, isPreferred: true }];
  }
  return changeTo(context, name, nearestName(name.text, namesOf(name.side)));
}

/** Adds the missing variables to the target row, unless another `map` uses that row as it is. */
async function addToTargetRow(context: ProjectFixContext): Promise<QuickFix[]> {
  const map = context.statement.parsed.syntax;
  if (map.kind !== 'map') return [];
  const { rows, mappings, rowsByName } = (await context.project()).treeTables;
  const [sourceRow, targetRow] = [map.source, map.target].map(({ text }) => rowsByName().get(text));
  if (sourceRow === undefined || targetRow === undefined) return [];
  const target = rows.at(targetRow);
  if (target.side === 'target' && mappings.withRow(targetRow).length > 0) return [];
  const missing = unpartnered(rows.items(sourceRow), target.items);
  const added = missing.map(({ text, label }) => `${text}:${printSymbol(label)}`).join(' ');
  const { end } = target.range;
  const edits = [{ path: target.path, range: { start: end, end }, newText: ` ${added}` }];
  return missing.length > 0 ? [{ title: `Insert ${added} at the end of ${target.name}`, edits }] : [];
}
