import type { Diagnostic } from '../../base/diagnostic';
import type { Range } from '../../base/range';
import { cite } from '../../base/wording';
import { changeRows } from '../../engine/grammar/packed-rows';
import { RuleTable } from '../../engine/grammar/rule-table';
import { TableBuilder } from '../../engine/grammar/table-builder';
import type { GrammarFile, Marked } from '../formats/grammar-file';
import { nameCount, nameTexts, placesOfNames, repeatedNames } from '../formats/name-list';
import { changeTo, mentionOf, type QuickFix, type QuickFixers } from '../xrs/quick-fix';
import type { ProjectFixContext } from './quick-fix';

/** Each file as it was last reduced. The same clashes return the same object, so caches keyed by it stay valid. */
const lastReduced = new WeakMap<GrammarFile, { lines: string; file: GrammarFile }>();

/** Reports each name that is used again, and leaves out the rule or row that uses it. */
export function withUniqueNames(files: readonly GrammarFile[], diagnostics: Diagnostic[]): GrammarFile[] {
  const repeated = namesGivenTwice(files);
  if (repeated.size === 0) return [...files];
  const firstUses = new Map<string, { path: string; range: Range }>();
  return files.map((file) => {
    const { path } = file;
    const clashes: Marked[] = [];
    for (const name of placesOfNames(file.names, repeated)) {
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
    if (clashes.length === 0) return file;
    const nameLines = clashes.map(({ range }) => range.start.line);
    const lines = nameLines.join();
    if (lastReduced.get(file)?.lines !== lines)
      lastReduced.set(file, { lines, file: without(file, new Set(nameLines)) });
    return lastReduced.get(file)!.file;
  });
}

/** This runs at every edit, so the longest list, which may be an extracted table's, is never put into a set. */
function namesGivenTwice(files: readonly GrammarFile[]): Set<string> {
  const lists = files.map(({ names }) => names).sort((a, b) => nameCount(a) - nameCount(b));
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  lists.forEach((list, at) => {
    for (const name of repeatedNames(list, seen)) repeated.add(name);
    if (at < lists.length - 1) for (const name of nameTexts(list)) seen.add(name);
  });
  return repeated;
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
  const rows = changeRows(file.rows, (row) => {
    if (!nameLines.has(row.nameRange.start.line)) return row;
    brokenRoots.add(row.parent);
    return undefined;
  });
  return { ...file, table: builder.finish(), rows, brokenRoots };
}

export const nameFixes: QuickFixers<ProjectFixContext> = { 'duplicate-name': fixDuplicateName };

async function fixDuplicateName(context: ProjectFixContext): Promise<QuickFix[]> {
  const name = mentionOf(context);
  if (!name) return [];
  const taken = new Set((await context.project()).files.flatMap(({ names }) => nameTexts(names)));
  const [, stem, digits] = /^(.*?)(\d{0,9})$/s.exec(name.text)!;
  let number = Number(digits || 1) + 1;
  while (taken.has(stem + number)) number++;
  return changeTo(context, name, stem + number);
}
