import { rangeOnLine } from '../../base/range';
import { RuleTable } from '../../engine/grammar/rule-table';
import { attributeFor, testIn } from '../../frontend/xrs/syntax';
import type { Project } from '../../frontend/project/project';
import { insert, insertFirst, replace, type Edit } from '../../frontend/xrs/edits';
import type { SourceDocument } from '../document';
import type { Change } from './levers';

/** Undefined for a file that cannot be edited. */
export type DocumentAt = (path: string) => Promise<SourceDocument | undefined>;

/** `home` is the file for a new rule that has no kin elsewhere. Undefined if some change cannot be made. */
export async function editsFor(
  changes: Change[],
  project: Project,
  home: string,
  documentAt: DocumentAt,
): Promise<Edit[] | undefined> {
  const edits: Edit[] = [];
  for (const change of changes) {
    const edit = await (change.kind === 'set'
      ? setAttribute(change, documentAt)
      : change.kind === 'add-rule'
        ? addRule(change, project, home, documentAt)
        : addSetting(change, project, documentAt));
    if (!edit) return undefined;
    const twin = edits.find(
      ({ path, range }) => path === edit.path && JSON.stringify(range) === JSON.stringify(edit.range),
    );
    if (twin) twin.newText = joined(twin.newText, edit.newText);
    else edits.push(edit);
  }
  return edits;
}

/** Two attributes for a statement without braces go into one pair. */
function joined(first: string, second: string): string {
  return first.endsWith('}') && second.startsWith('  {')
    ? `${first.slice(0, -1)} ${second.slice(3)}`
    : first + second;
}

async function setAttribute(
  { path, line, attribute, value }: Change & { kind: 'set' },
  documentAt: DocumentAt,
): Promise<Edit | undefined> {
  const document = await documentAt(path);
  const statement = document?.statementAt(line);
  const syntax = statement?.parsed.syntax;
  if (!document || !statement || !syntax || !('attributes' in syntax)) return undefined;
  const site = { document, statement };
  const written = attributeFor(syntax, attribute);
  if (written) return replace(site, written.value, String(value));
  if (!syntax.attributeList) return insert(site, syntax.end, `  {${attribute}=${value}}`);
  return insert(
    site,
    syntax.attributeList.start + 1,
    `${attribute}=${value}${syntax.attributes.length > 0 ? ' ' : ''}`,
  );
}

/** Below the last rule with the same root, or else above the tests. */
async function addRule(
  { root, text }: Change & { kind: 'add-rule' },
  project: Project,
  home: string,
  documentAt: DocumentAt,
): Promise<Edit | undefined> {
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
  const last = document.statements.findLast(({ parsed }) => !testIn(parsed, project.takesText));
  return last ? below(document, last.lastLine) : insertFirst(document, text);
}

async function addSetting(
  { text }: Change & { kind: 'add-setting' },
  project: Project,
  documentAt: DocumentAt,
): Promise<Edit | undefined> {
  const document = await documentAt(project.root.path);
  return document && insertFirst(document, text);
}
