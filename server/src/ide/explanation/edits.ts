import { rangeOnLine, type Range } from '../../base/range';
import { RuleTable } from '../../grammar/rule-table';
import { rangeIn } from '../../language/lower';
import { commentAbove } from '../../language/statements';
import { attributeFor } from '../../language/syntax';
import type { Project } from '../../project/project';
import type { SourceDocument } from '../document';
import type { Change } from './levers';

export interface FileEdit {
  path: string;
  range: Range;
  newText: string;
}

/** Undefined for a file that cannot be edited. */
export type DocumentAt = (path: string) => Promise<SourceDocument | undefined>;

/** `home` is the file for a new rule that has no kin elsewhere. Undefined if some change cannot be made. */
export async function editsFor(
  changes: Change[],
  project: Project,
  home: string,
  documentAt: DocumentAt,
): Promise<FileEdit[] | undefined> {
  const edits: FileEdit[] = [];
  for (const change of changes) {
    const edit = await (change.kind === 'set'
      ? setAttribute(change, documentAt)
      : addRule(change, project, home, documentAt));
    if (!edit) return undefined;
    edits.push(edit);
  }
  // Two attributes for a statement without braces go into one pair.
  return edits.reduce<FileEdit[]>((merged, edit) => {
    const twin = merged.find(
      ({ path, range }) => path === edit.path && JSON.stringify(range) === JSON.stringify(edit.range),
    );
    if (twin)
      twin.newText =
        twin.newText.endsWith('}') && edit.newText.startsWith('  {')
          ? `${twin.newText.slice(0, -1)} ${edit.newText.slice(3)}`
          : twin.newText + edit.newText;
    return twin ? merged : [...merged, edit];
  }, []);
}

async function setAttribute(
  { path, line, attribute, value }: Change & { kind: 'set' },
  documentAt: DocumentAt,
): Promise<FileEdit | undefined> {
  const statement = (await documentAt(path))?.statementAt(line);
  const syntax = statement?.parsed.syntax;
  if (!statement || !syntax || !('attributes' in syntax)) return undefined;
  const insert = (offset: number, newText: string) => ({
    path,
    range: rangeIn(statement, { start: offset, end: offset }),
    newText,
  });
  const written = attributeFor(syntax, attribute);
  if (written) return { path, range: rangeIn(statement, written.value), newText: String(value) };
  if (!syntax.braces) return insert(syntax.end, `  {${attribute}=${value}}`);
  return insert(syntax.braces.start + 1, `${attribute}=${value}${syntax.attributes.length > 0 ? ' ' : ''}`);
}

/** Below the last rule with the same root, or else above the tests. */
async function addRule(
  { root, text }: Change & { kind: 'add-rule' },
  project: Project,
  home: string,
  documentAt: DocumentAt,
): Promise<FileEdit | undefined> {
  const below = ({ path, lines }: SourceDocument, line: number) => ({
    path,
    range: rangeOnLine(line, lines[line].length, lines[line].length),
    newText: `\n${text}`,
  });
  for (const file of project.files.toReversed().filter(({ format }) => format === 'xrs')) {
    const kin = RuleTable.of(file.table).withRoot(root).sort().at(-1);
    const document = kin === undefined ? undefined : await documentAt(file.path);
    const statement = document?.statementAt(file.table.lines[kin!]);
    if (statement) return below(document!, statement.lastLine);
  }
  const document = await documentAt(home);
  if (!document) return undefined;
  const last = document.statements.findLast(({ parsed }) => parsed.syntax.kind !== 'test');
  if (last) return below(document, last.lastLine);
  const first = document.statements[0]?.line ?? 0;
  return {
    path: home,
    range: rangeOnLine(first - commentAbove(document.lines, first).length, 0, 0),
    newText: `${text}\n`,
  };
}
