import { groupBy, lazy, sum } from '../../base/collections';
import type { Diagnostic } from '../../base/diagnostic';
import type { Range } from '../../base/range';
import { cite, didYouMean, nearestName } from '../../base/wording';
import type { GrammarFile } from '../formats/grammar-file';
import { variablesOf } from '../../engine/grammar/rule';
import { TableBuilder } from '../../engine/grammar/table-builder';
import type { TableData } from '../../engine/grammar/table-data';
import { TreeTables, type Mapping, type MapRow, type SideRow } from '../../engine/grammar/tree-tables';
import { countWords, whyOutside } from '../xrs/checks/alignment';

const mostSuggestions = 100;

interface Joined {
  treeTables: TreeTables;
  tables: TableData[];
}

const soundJoins = new WeakMap<GrammarFile, { files: GrammarFile[]; joined: Joined }>();

/**
 * Looks up the rows that each `map` names, and makes a rule of each mapping that is sound. An edit to a file without
 * rows does not join trained tables again.
 */
export function joinTreeTables(all: readonly GrammarFile[], diagnostics: Diagnostic[]): Joined {
  const files = all.filter(({ rows, maps }) => rows.length + maps.length > 0);
  const known = soundJoins.get(files[0]);
  if (known?.files.length === files.length && known.files.every((file, at) => file === files[at]))
    return known.joined;
  const joined = join(all, diagnostics);
  const isSound = joined.treeTables.mappings.length === sum(files, ({ maps }) => maps.length);
  if (isSound && files.length > 0) soundJoins.set(files[0], { files, joined });
  return joined;
}

function join(files: readonly GrammarFile[], diagnostics: Diagnostic[]): Joined {
  const rows = files.flatMap((file) => file.rows);
  const rowsByName = new Map(rows.map((row) => [row.name, row]));
  const namesOfBrokenRows = lazy(() => {
    const ruleNames = new Set(files.flatMap((file) => [...file.table.names.values()]));
    return new Set(
      files.flatMap((file) => file.names.map(({ text }) => text)).filter((name) => !ruleNames.has(name)),
    );
  });
  let suggestions = 0;

  function rowFor(map: MapRow, side: 'source' | 'target', range: Range): SideRow | undefined {
    const name = map[side];
    const row = rowsByName.get(name);
    if (row?.side === side) return row;
    if (!row && namesOfBrokenRows().has(name)) return undefined;
    const candidates = suggestions++ < mostSuggestions ? rows.filter((row) => row.side === side) : [];
    const hint = row
      ? ` That is a ${row.side} row; a 'map' names the source row first.`
      : didYouMean(
          nearestName(
            name,
            candidates.map((row) => row.name),
          ),
        );
    diagnostics.push({
      path: map.path,
      range,
      code: 'unknown-row',
      message: `There is no ${side} row ${cite(name)}.${hint}`,
    });
    return undefined;
  }

  const mappings: Mapping[] = [];
  for (const map of files.flatMap((file) => file.maps)) {
    const source = rowFor(map, 'source', map.sourceRange);
    const target = rowFor(map, 'target', map.targetRange);
    if (!source || !target) continue;
    const faults = faultsOf({ map, source, target });
    for (const fault of faults) diagnostics.push(fault);
    if (faults.length === 0) mappings.push({ map, source, target });
  }

  const treeTables = new TreeTables(rows, mappings);
  const tables = [...groupBy(mappings, ({ map }) => map.path)].map(([path, inFile]) => {
    const builder = new TableBuilder(path, 'maps');
    for (const mapping of inFile) {
      const { range, sourceRange } = mapping.map;
      const variables = variablesOf(mapping.source.items).map(() => sourceRange);
      builder.add(treeTables.ruleOf(mapping), range.start.line, {
        rule: range,
        root: sourceRange,
        variables,
      });
    }
    return builder.finish();
  });
  return { treeTables, tables };
}

function faultsOf({ map, source, target }: Mapping): Diagnostic[] {
  const { path } = map;
  const unpartnered = (row: SideRow, other: SideRow) => {
    const partners = new Set(variablesOf(other.items).map(({ text }) => text));
    return variablesOf(row.items)
      .filter(({ text }) => !partners.has(text))
      .map(({ text, range }) => ({
        text,
        related: [{ path: row.path, range, message: `${text} in ${row.name}.` }],
      }));
  };
  const faults: Diagnostic[] = [];
  for (const { text, related } of unpartnered(source, target)) {
    const message = `${text} of ${source.name} is missing from ${target.name}, so its translation would be lost.`;
    faults.push({ path, range: map.sourceRange, code: 'deleted-variable', message, related });
  }
  for (const { text, related } of unpartnered(target, source)) {
    const message = `${text} of ${target.name} is not in ${source.name}, so there is nothing to put in its place.`;
    faults.push({ path, range: map.targetRange, code: 'unbound-variable', message, related });
  }
  for (const link of map.alignment) {
    const message = whyOutside(link, countWords(source.items), countWords(target.items));
    if (message) faults.push({ path, range: map.alignmentRange!, code: 'bad-alignment', message });
  }
  return faults;
}
