import type { Diagnostic } from '../../base/diagnostic';
import { isItem, Params } from '../../engine/grammar/morphology/params';
import type { GrammarFile, Import } from '../formats/grammar-file';
import { readWordList, type RowDefaults } from '../formats/word-list/rules';
import { quote } from '../xrs/print';
import { gatherDeclarations } from './declarations';

/** The rules last made of each list. Most edits change neither the list nor its imports. */
const latest = new WeakMap<GrammarFile, { key: string; file: Promise<GrammarFile> }>();

/** A word list with the rules that these statements make of it, in a grammar of these files. */
export function withWordListRules(
  list: GrammarFile,
  statements: readonly Import[],
  files: readonly GrammarFile[],
): Promise<GrammarFile> {
  const hasBraces = statements.some(({ braces }) => braces?.length);
  const declared = (hasBraces && gatherDeclarations(files, undefined).declarations?.params) || [];
  const params = new Params(declared);
  const paramOf = (text: string) => {
    const item = params.readItem(text);
    return isItem(item) ? item.param : undefined;
  };
  const defaults = statements.map(({ label, braces = [] }): RowDefaults => ({
    label: label!.text,
    // A mistaken item is reported once, at its statement, and not on every row.
    values: braces.map(({ text }) => text).filter(paramOf),
  }));
  const key = JSON.stringify([defaults, declared]);
  if (latest.get(list)?.key !== key) latest.set(list, { key, file: readWordList(list, defaults, paramOf) });
  return latest.get(list)!.file;
}

/** For a spreadsheet that was imported as a grammar. */
export function adviceOnWordList(importer: GrammarFile, named: Import, imported: GrammarFile): Diagnostic[] {
  const isSpreadsheet = importer.format === 'xrs' && /\.(tsv|csv|tab|txt)(\.gz)?$/i.test(named.text);
  if (!isSpreadsheet || !imported.diagnostics.some(({ code }) => code === 'unknown-format')) return [];
  const message = `If this is a word list, give its words a label: import ${quote(named.text)} as NN`;
  return [{ path: importer.path, range: named.range, code: 'unknown-format', message }];
}
