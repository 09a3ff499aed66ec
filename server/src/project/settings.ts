import { getOrCreate } from '../base/collections';
import type { GrammarFile } from '../formats/grammar-file';
import { positionalPrefix } from '../formats/scfg/line';
import type { GrammarSettings } from '../grammar/grammar';
import { learnedFeature } from '../grammar/synthesis-data';
import type { TableData } from '../grammar/table-data';
import { defaultWeights } from '../grammar/weights';
import type { ProjectFiles } from './project';

/** Where files disagree, the later wins. */
export function settingsOf({ files, imports, weights = [], model }: ProjectFiles): GrammarSettings {
  const last = <Key extends 'start' | 'system' | 'binarize' | 'synthesis'>(key: Key) =>
    files.findLast((file) => file[key])?.[key];
  const [system, binarize, synthesis] = [last('system'), last('binarize'), last('synthesis')];
  const limits = files.flatMap(({ path, limit = imports?.get(path)?.limit }) =>
    limit ? [[path, limit] as const] : [],
  );
  return {
    start: last('start')?.text,
    weights: new Map([
      ...(system ? [] : defaultWeights),
      ...(synthesis ? [[learnedFeature, 1] as const] : []),
      ...weights,
      ...files.flatMap((file) => file.weights),
    ]),
    model,
    binarize: binarize === 'none' ? undefined : binarize,
    limits: new Map(limits),
    system,
    synthesis,
  };
}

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
