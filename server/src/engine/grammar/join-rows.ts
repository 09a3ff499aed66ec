import { getOrCreate } from '../../base/collections';
import { IntList } from '../../base/growable';
import { labelPair } from './category';
import { estimate, firstCopiesOf, type EstimateData } from './estimates';
import { Maps, Rows, type MapData, type RowData } from './packed-rows';
import type { MapRow, PlainItem } from './row';
import { variablesOf, type Link, type Rule, type Side, type SourceItem } from './rule';
import { TableBuilder } from './table-builder';
import type { TableData } from './table-data';
import { numbersByName, TreeTables, type JoinData } from './tree-tables';
import { Vocabulary } from './vocabulary';

/**
 * Looks up the rows that each `map` names, estimates the probabilities, and makes a rule of each sound mapping.
 * The rows' names must be unique.
 */
export function joinRows(rowData: readonly RowData[], mapData: readonly MapData[]): JoinData {
  const [rows, maps] = [new Rows(rowData), new Maps(mapData)];
  const { mappings, unsoundMaps } = findMappings(rows, maps);
  const ofRows = estimateRows(rows);
  const estimates = { rows: ofRows, ...estimateMappings(maps, mappings, ofRows.firstCopies) };
  const joined = { rows: rowData, maps: mapData, mappings, unsoundMaps, estimates, tables: [] };
  return { ...joined, tables: ruleTables(TreeTables.of(joined)) };
}

function findMappings(rows: Rows, maps: Maps): Pick<JoinData, 'mappings' | 'unsoundMaps'> {
  const numbers = numbersByName(rows);
  const rowOf = (map: number, side: Side) => {
    const row = numbers.get(maps.name(map, side));
    return row !== undefined && rows.side(row) === side ? row : undefined;
  };
  const [sound, sources, targets, unsound] = Array.from({ length: 4 }, () => new IntList());
  for (let map = 0; map < maps.length; map++) {
    const [source, target] = [rowOf(map, 'source'), rowOf(map, 'target')];
    if (
      source === undefined ||
      target === undefined ||
      !fitTogether(rows.items(source), rows.items(target), maps.alignment(map))
    ) {
      unsound.push(map);
      continue;
    }
    sound.push(map);
    sources.push(source);
    targets.push(target);
  }
  return {
    mappings: { map: sound.view(), source: sources.view(), target: targets.view() },
    unsoundMaps: unsound.view(),
  };
}

/** The variables of one row that the other lacks. */
export function unpartnered<Item extends PlainItem>(items: readonly Item[], other: readonly PlainItem[]) {
  const variables = variablesOf(items);
  if (variables.length === 0) return variables;
  const partners = new Set(variablesOf(other).map(({ text }) => text));
  return variables.filter(({ text }) => !partners.has(text));
}

/** Whether every variable has a partner, and every link joins two words. */
function fitTogether(source: PlainItem[], target: PlainItem[], links: Link[]): boolean {
  const [sourceWords, targetWords] = [source, target].map(
    (items) => items.length - variablesOf(items).length,
  );
  return (
    unpartnered(source, target).length + unpartnered(target, source).length === 0 &&
    links.every((link) => link[0] < sourceWords && link[1] < targetWords)
  );
}

function estimateRows(rows: Rows): EstimateData {
  const [groups, symbols] = [new Vocabulary(), new Vocabulary()];
  const [tokens, starts] = [new IntList(), new IntList()];
  starts.push(0);
  for (let row = 0; row < rows.length; row++) {
    tokens.push(groups.intern(labelPair(rows.side(row), rows.parent(row))));
    // Unlike a rule's, a row's variable numbers are part of what it says: they link it to other rows.
    for (const item of rows.items(row)) {
      if (item.kind === 'variable') tokens.push(-1 - symbols.intern(item.label));
      tokens.push(symbols.intern(item.text));
    }
    starts.push(tokens.length);
  }
  return estimate(
    firstCopiesOf({ tokens: tokens.view(), starts: starts.view(), ends: starts.view().subarray(1) }),
    (row) => tokens.values[starts.values[row]],
    (row) => rows.claim(row),
  );
}

/** Two mappings say the same if their rows do. */
function estimateMappings(maps: Maps, mappings: JoinData['mappings'], firstRows: Int32Array) {
  const { length } = mappings.map;
  const tokens = new Int32Array(2 * length);
  const starts = new Int32Array(length + 1);
  for (let mapping = 0; mapping < length; mapping++) {
    tokens[2 * mapping] = firstRows[mappings.source[mapping]];
    tokens[2 * mapping + 1] = firstRows[mappings.target[mapping]];
    starts[mapping + 1] = 2 * mapping + 2;
  }
  const firstCopies = firstCopiesOf({ tokens, starts, ends: starts.subarray(1) });
  const conditional = (given: Side, direction: 'forward' | 'backward') =>
    estimate(
      firstCopies,
      (mapping) => firstRows[mappings[given][mapping]],
      (mapping) => maps.claim(mappings.map[mapping], direction),
    );
  return { forward: conditional('source', 'forward'), backward: conditional('target', 'backward') };
}

function ruleTables(treeTables: TreeTables): TableData[] {
  const builders = new Map<string, TableBuilder>();
  for (let mapping = 0; mapping < treeTables.mappings.length; mapping++) {
    const map = treeTables.mappings.map(mapping);
    const { path, range, sourceRange } = map;
    const rule = ruleOf(treeTables, mapping, map);
    const variables = variablesOf(rule.source).map(() => sourceRange);
    const builder = getOrCreate(builders, path, () => new TableBuilder(path, 'maps'));
    builder.add(rule, range.start.line, { rule: range, root: sourceRange, variables });
  }
  return [...builders.values()].map((builder) => builder.finish());
}

/** The string rule over label pairs that does what the three rows do. */
function ruleOf(treeTables: TreeTables, mapping: number, map: MapRow): Rule {
  const { rows, mappings, forward, backward } = treeTables;
  const [source, target] = [mappings.row(mapping, 'source'), mappings.row(mapping, 'target')];
  const [sourceItems, targetItems] = [rows.items(source), rows.items(target)];
  const targetLabels = new Map(variablesOf(targetItems).map(({ text, label }) => [text, label]));
  const positions = new Map(variablesOf(sourceItems).map(({ text }, position) => [text, position]));
  return {
    name: `${map.source} <=> ${map.target}`,
    shape: 'string',
    root: labelPair(rows.parent(source), rows.parent(target)),
    source: sourceItems.map((item): SourceItem =>
      item.kind === 'word'
        ? item
        : { kind: 'variable', text: labelPair(item.label, targetLabels.get(item.text)!) },
    ),
    target: targetItems.map((item) => (item.kind === 'word' ? item.text : positions.get(item.text)!)),
    count: map.count,
    prob: treeTables.probability(mapping),
    features: [...rows.features(source), ...rows.features(target), ...map.features],
    // Counts that give the rows' own two conditional probabilities.
    sourceCount: map.count / forward.of(mapping).probability,
    targetCount: map.count / backward.of(mapping).probability,
    alignment: map.alignment,
  };
}
