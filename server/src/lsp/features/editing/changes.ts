import {
  CodeActionKind,
  type ServerCapabilities,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { groupBy } from '../../../base/collections';
import type { Edit } from '../../../ide/editing/edits';
import { quickFixes } from '../../../ide/editing/fixes';
import { formattingEdits } from '../../../ide/editing/formatting';
import { newRuleFromTree, selectedSubtree } from '../../../ide/editing/new-rule';
import { prepareRename, rename } from '../../../ide/editing/rename';
import { toLspDiagnostic } from '../../convert';
import type { Session } from '../../session';
import { documentForRules, documentHandler, sourcesOf } from '../../sources';
import { pathOf } from '../../uris';

const toTextEdit = ({ range, newText }: Edit): TextEdit => ({ range, newText });

/** With versions where the editor takes them, so that it refuses an edit of text that has changed since. */
function toWorkspaceEdit(session: Session, edits: Edit[]): WorkspaceEdit {
  const files = [...groupBy(edits, ({ path }) => path)].map(([path, inFile]) => ({
    textDocument: {
      uri: session.uriFor(path),
      version: session.workspace.documents.get(path)?.version ?? null,
    },
    edits: inFile.map(toTextEdit),
  }));
  return session.client?.capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: files }
    : { changes: Object.fromEntries(files.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

/** Renaming, quick fixes, formatting and new rules. */
export function serveChanges(session: Session): ServerCapabilities {
  const { connection } = session;
  connection.onPrepareRename(
    documentHandler(session, (document, { position }) => prepareRename(document, position)),
  );
  connection.onRenameRequest(
    documentHandler(session, async (document, { position, newName }, sources) =>
      toWorkspaceEdit(session, await rename(sources, document, position, newName)),
    ),
  );
  connection.onDocumentFormatting(
    documentHandler(session, async (document) => (await formattingEdits(document)).map(toTextEdit)),
  );
  connection.onDocumentRangeFormatting(
    documentHandler(session, async (document, { range }) =>
      (await formattingEdits(document, range)).map(toTextEdit),
    ),
  );

  session.codeActionSources.push(async ({ textDocument, range }, signal) => {
    const document = session.document(textDocument.uri);
    if (!document) return [];
    const diagnostics = session.diagnostics.of(document.path);
    const fixes = await quickFixes(sourcesOf(session, signal), document, diagnostics, range);
    return fixes.map(({ title, edits, isPreferred, diagnostic }) => ({
      title,
      isPreferred,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toLspDiagnostic(diagnostic)],
      edit: toWorkspaceEdit(session, edits),
    }));
  });

  session.onRequest('xrs/newRuleFromTree', async ({ grammar: uri, text, cursor }, signal) => {
    const subtree = selectedSubtree(text, cursor);
    const { grammar } = await session.workspace.projectFor(pathOf(uri));
    const document = await documentForRules(session, uri, signal);
    const shape = grammar.hasTreeRules() || grammar.tables.length === 0 ? 'tree' : 'string';
    return newRuleFromTree(document, subtree, shape);
  });

  return {
    renameProvider: { prepareProvider: true },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  };
}
