import { getOrCreate } from '../../base/collections';
import { ByteList } from '../../base/growable';
import { numberedAfter } from '../formats/dense-scores';
import type { GrammarFile, Import } from '../formats/grammar-file';
import { featureUses, forEachDetails } from '../../engine/grammar/rule-details';
import type { TableData } from '../../engine/grammar/table-data';
import { Vocabulary } from '../../engine/grammar/vocabulary';

type Owner = NonNullable<Import['owner']>;

const renamed = new WeakMap<TableData, Map<string, TableData>>();

/** A table is read with the usual names for its scores. A configuration may give them others. */
export function withOwner(file: GrammarFile, owner: Owner | undefined): GrammarFile {
  if (!owner) return file;
  const tables = getOrCreate(renamed, file.table, () => new Map());
  const table = getOrCreate(tables, owner.prefix, () => {
    const withScores = renameScores(file.table, owner);
    return owner.ownsSparseFeatures ? renameSparseFeatures(withScores, owner) : withScores;
  });
  return table === file.table ? file : { ...file, table };
}

function renameScores(table: TableData, { usualPrefix, prefix }: Owner): TableData {
  if (prefix === usualPrefix) return table;
  const symbols = table.symbols.map((symbol) =>
    symbol.startsWith(usualPrefix) ? prefix + symbol.slice(usualPrefix.length) : symbol,
  );
  return { ...table, symbols };
}

/** A sparse feature may share its symbol with a word, so its new name gets a symbol of its own. */
function renameSparseFeatures(table: TableData, { prefix }: Owner): TableData {
  const isScore = numberedAfter(prefix);
  const sparse = [...featureUses(table).entries()]
    .filter(([symbol, uses]) => uses > 0 && !isScore(table.symbols[symbol]))
    .map(([symbol]) => symbol);
  if (sparse.length === 0) return table;
  const vocabulary = new Vocabulary([...table.symbols]);
  const newSymbols = new Map(sparse.map((old) => [old, vocabulary.intern(prefix + table.symbols[old])]));
  const bytes = new ByteList();
  const detailStarts = new Int32Array(table.detailStarts.length);
  forEachDetails(table, (details, rule) => {
    const { values, length } = details.featureNames;
    for (let at = 0; at < length; at++) values[at] = newSymbols.get(values[at]) ?? values[at];
    details.writeTo(bytes);
    detailStarts[rule + 1] = bytes.length;
  });
  return { ...table, symbols: vocabulary.symbols, details: bytes.view(), detailStarts };
}
