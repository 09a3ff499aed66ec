import { rangeOnLine } from '../../base/range';
import { variablesOf } from '../../engine/grammar/rule';
import { RuleTable } from '../../engine/grammar/rule-table';
import { attributeFor, testIn } from '../../frontend/xrs/syntax';
import type { Project } from '../../frontend/project/project';
import { insert, insertFirst, replace, type Edit } from '../../frontend/xrs/edits';
import { printBraces, printItem } from '../../frontend/xrs/print';
import type { SourceDocument } from '../document';
import type { Change } from './changes';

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
    const made = await editsForChange(change, project, home, documentAt);
    if (!made) return undefined;
    for (const edit of [made].flat()) {
      const twin = edits.find(
        ({ path, range }) => path === edit.path && JSON.stringify(range) === JSON.stringify(edit.range),
      );
      if (twin) twin.newText = joined(twin.newText, edit.newText);
      else edits.push(edit);
    }
  }
  return edits;
}

function editsForChange(
  change: Change,
  project: Project,
  home: string,
  documentAt: DocumentAt,
): Promise<Edit | Edit[] | undefined> {
  switch (change.kind) {
    case 'set':
      return setAttribute(change, documentAt);
    case 'add-rule':
      return addRule(change, project, home, documentAt);
    case 'add-setting':
      return addSetting(change, project, documentAt);
    case 'add-braces':
      return addBraces(change, documentAt);
    case 'add-values':
      return addValues(change, documentAt);
  }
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

async function addBraces(
  { path, line, items }: Change & { kind: 'add-braces' },
  documentAt: DocumentAt,
): Promise<Edit[] | undefined> {
  const document = await documentAt(path);
  const statement = document?.statementAt(line);
  const syntax = statement?.parsed.syntax;
  if (!document || !statement || syntax?.kind !== 'rule') return undefined;
  const site = { document, statement };
  const labels = [{ end: syntax.root.end, braces: syntax.rootBraces }, ...variablesOf(syntax.source)];
  return items.map(([label, item]) => {
    const { end, braces } = labels[label];
    return braces
      ? insert(site, braces.end - 1, ` ${printItem(item)}`)
      : insert(site, end, printBraces([item]));
  });
}

async function addValues(
  { path, position, values }: Change & { kind: 'add-values' },
  documentAt: DocumentAt,
): Promise<Edit | undefined> {
  const newText = values.map((value) => ` ${printItem(value)}`).join('');
  return (await documentAt(path)) && { path, range: { start: position, end: position }, newText };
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
