import { basename, dirname, relative, sep } from 'node:path';
import { offsetAt } from '../../server/src/base/range';
import { SourceDocument } from '../../server/src/ide/document';
import { Sources } from '../../server/src/ide/editing/sources';
import { Workspace } from '../../server/src/ide/workspace';
import { parseFixture } from './fixture';
import { accessTo, pathOf } from './memory';

const nameOf = (path) => relative(pathOf(''), path).replaceAll(sep, '/');

/**
 * A fixture as a workspace in which only the file with the cursor is open. A file named `*.gz` has no text
 * to show, and one named `locked*` is read-only.
 */
export function editFixture(fixture) {
  const { files, cursor } = parseFixture(fixture);
  const name = cursor?.name ?? Object.keys(files)[0];
  const document = new SourceDocument(pathOf(name), files[name]);
  const workspace = new Workspace(accessTo(files));
  workspace.documents.set(document.path, document);
  const paths = Object.keys(files).map(pathOf);
  const folders = {
    grammarFiles: async () => paths.filter((path) => path.endsWith('.xrs')),
    list: async (folder) => [
      ...paths
        .filter((path) => dirname(path) === folder)
        .map((path) => ({ name: basename(path), isFolder: false })),
      ...[...new Set(paths.map((path) => dirname(path)))]
        .filter((path) => dirname(path) === folder)
        .map((path) => ({ name: basename(path), isFolder: true })),
    ],
    readText: async (path) => (path.endsWith('.gz') ? undefined : files[nameOf(path)]),
    isWritable: async (path) => !basename(path).startsWith('locked'),
  };
  return { ...cursor, files, document, workspace, sources: new Sources(workspace, folders) };
}

export function applyToText(text, edits) {
  const spans = edits.map(({ range, newText }) => [
    offsetAt(text, range.start),
    offsetAt(text, range.end),
    newText,
  ]);
  let limit = text.length;
  for (const [start, end, newText] of spans.sort((a, b) => b[0] - a[0])) {
    if (end > limit) throw new Error('The edits overlap.');
    text = text.slice(0, start) + newText + text.slice(end);
    limit = start;
  }
  return text;
}

export function applyEdits(files, edits) {
  const editsOf = (name) => edits.filter(({ path }) => path === pathOf(name));
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, applyToText(text, editsOf(name)).trimEnd()]),
  );
}

/** The files with each location marked as «this». */
export function marked(files, locations) {
  const textOf = ({ path, range }) => {
    const text = files[nameOf(path)];
    return text.slice(offsetAt(text, range.start), offsetAt(text, range.end));
  };
  return applyEdits(
    files,
    locations.map((location) => ({ ...location, newText: `«${textOf(location)}»` })),
  );
}

export const filesOf = (fixture) => parseFixture(fixture).files;
