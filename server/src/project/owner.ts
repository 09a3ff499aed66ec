import { getOrCreate } from '../base/collections';
import type { GrammarFile } from '../formats/grammar-file';
import { positionalPrefix } from '../formats/scfg/line';
import type { TableData } from '../grammar/table-data';

const renamed = new WeakMap<TableData, Map<string, TableData>>();

/** A Joshua table is read with the usual owner in the names of its scores. */
export function withOwner(file: GrammarFile, owner: string | undefined): GrammarFile {
  const [usual, prefix] = [positionalPrefix.joshua, `tm_${owner}_`];
  if (owner === undefined || prefix === usual) return file;
  const table = getOrCreate(
    getOrCreate(renamed, file.table, () => new Map()),
    owner,
    () => ({
      ...file.table,
      symbols: file.table.symbols.map((symbol) =>
        symbol.startsWith(usual) ? prefix + symbol.slice(usual.length) : symbol,
      ),
    }),
  );
  return { ...file, table };
}
