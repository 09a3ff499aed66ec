import { withDerived } from '../../engine/grammar/derived';
import { joinRows } from '../../engine/grammar/join-rows';
import type { MapData, RowData } from '../../engine/grammar/packed-rows';
import type { JoinData } from '../../engine/grammar/tree-tables';
import type { GrammarFile } from '../formats/grammar-file';
import { rowsToJoin } from './join-tree-tables';

// What a worker does ahead for a large file, so that the server's main thread need not, and the cache keeps it.

export function prepareFile(file: GrammarFile): GrammarFile {
  const { rows, maps } = rowsToJoin([file]);
  const joined = rows.length + maps.length > 0 ? prepareJoin(rows, maps) : undefined;
  return { ...file, table: withDerived(file.table), joined };
}

export function prepareJoin(rows: readonly RowData[], maps: readonly MapData[]): JoinData {
  const joined = joinRows(rows, maps);
  return { ...joined, tables: joined.tables.map(withDerived) };
}
