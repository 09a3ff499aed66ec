import { withDerived } from '../../engine/grammar/derived';
import { joinRows } from '../../engine/grammar/join-rows';
import type { MapData, RowData } from '../../engine/grammar/packed-rows';
import type { JoinData } from '../../engine/grammar/tree-tables';
import type { GrammarFile } from '../formats/grammar-file';
import { rowsToJoin } from './join-tree-tables';

// Work on a large file that a worker does in advance. It spares the server's main thread, and is cached with the file.

export function prepareFile(file: GrammarFile): GrammarFile {
  const { rows, maps } = rowsToJoin([file]);
  const joined = rows.length + maps.length > 0 ? prepareJoin(rows, maps) : undefined;
  return { ...file, table: withDerived(file.table), joined };
}

export function prepareJoin(rows: readonly RowData[], maps: readonly MapData[]): JoinData {
  const joined = joinRows(rows, maps);
  return { ...joined, tables: joined.tables.map(withDerived) };
}
