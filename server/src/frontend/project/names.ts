import type { Diagnostic } from '../../base/diagnostic';
import type { Range } from '../../base/range';
import { cite } from '../../base/wording';
import type { GrammarFile } from '../formats/grammar-file';
import { RuleTable } from '../../engine/grammar/rule-table';
import { TableBuilder } from '../../engine/grammar/table-builder';

/** Reports each name that is used again, and leaves out the rule or row that uses it. */
export function withUniqueNames(files: readonly GrammarFile[], diagnostics: Diagnostic[]): GrammarFile[] {
  const firstUses = new Map<string, { path: string; range: Range }>();
  return files.map((file) => {
    const { path } = file;
    const clashes: GrammarFile['names'] = [];
    for (const name of file.names) {
      const { text, range } = name;
      const first = firstUses.get(text);
      if (!first) {
        firstUses.set(text, { path, range });
        continue;
      }
      clashes.push(name);
      const related = [{ ...first, message: `${cite(text)} is first used here.` }];
      const message = `The name ${cite(text)} is already taken. This statement is left out until it has another.`;
      diagnostics.push({ path, range, code: 'duplicate-name', message, related });
    }
    return clashes.length === 0 ? file : without(file, new Set(clashes.map(({ range }) => range.start.line)));
  });
}

function without(file: GrammarFile, nameLines: Set<number>): GrammarFile {
  const table = RuleTable.of(file.table);
  const builder = new TableBuilder(file.path);
  const brokenRoots = new Set(file.brokenRoots);
  for (let rule = 0; rule < table.size; rule++) {
    const line = file.table.lines[rule];
    if (nameLines.has(line)) brokenRoots.add(table.root(rule));
    else builder.add(table.read(rule), line, table.marks(rule));
  }
  const isLeftOut = (row: GrammarFile['rows'][number]) => nameLines.has(row.nameRange.start.line);
  for (const row of file.rows.filter(isLeftOut)) brokenRoots.add(row.parent);
  return { ...file, table: builder.finish(), rows: file.rows.filter((row) => !isLeftOut(row)), brokenRoots };
}
