import { getOrCreate } from '../../base/collections';
import { limits } from '../../base/limits';
import type { GrammarSettings } from '../../engine/grammar/grammar';
import type { FormTableData } from '../../engine/grammar/morphology/form-table';
import type { ParadigmData } from '../../engine/grammar/morphology/morphology';
import type { GrammarFile } from '../formats/grammar-file';
import type { ProjectFiles } from './project-files';

/**
 * The params and paradigms of all files. A param that is declared twice gets the values of both declarations, and of
 * two paradigms with one name the first counts. `checkDeclarations` reports both, and what is past a limit.
 */
export function gatherDeclarations(
  files: readonly GrammarFile[],
  tablesRead: ProjectFiles['formTables'],
): Pick<GrammarSettings, 'declarations' | 'formTables'> {
  if (files.every(({ params, paradigms }) => params.length + paradigms.length === 0)) return {};
  const valuesByParam = new Map<string, Set<string>>();
  for (const { name, values } of files.flatMap((file) => file.params)) {
    const known = getOrCreate(valuesByParam, name.text, () => new Set());
    for (const { text } of values) known.add(text);
  }
  const params = [...valuesByParam]
    .slice(0, limits.params)
    .map(([name, values]) => ({ name, values: [...values].slice(0, limits.valuesPerParam) }));

  const formTables: FormTableData[] = [];
  const paradigms = new Map<string, ParadigmData>();
  for (const declared of files.flatMap((file) => file.paradigms)) {
    const name = declared.name.text;
    if (paradigms.has(name)) continue;
    const table = tablesRead?.get(declared);
    if (table && !formTables.includes(table)) formTables.push(table);
    // A paradigm whose file is missing has no endings, and so no forms.
    const endings = declared.endings.map(({ ending, braces }) => ({
      ending: ending.text,
      braces: braces.map(({ text }) => text),
    }));
    paradigms.set(name, table ? { name, table: formTables.indexOf(table) } : { name, endings });
  }
  return { declarations: { params, paradigms: [...paradigms.values()] }, formTables };
}
