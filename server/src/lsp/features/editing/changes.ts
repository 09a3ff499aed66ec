import type { ServerCapabilities } from 'vscode-languageserver';
import { toTextEdit } from '../../convert';
import { documentHandler } from '../../document-handler';
import type { Session } from '../../session';
import { pathOf } from '../../uris';

/** Renaming, formatting and new rules. */
export function serveChanges(session: Session): ServerCapabilities {
  const { connection, service } = session;
  connection.onPrepareRename(
    documentHandler((path, { position }, signal) => service.prepareRename(path, position, signal)),
  );
  connection.onRenameRequest(
    documentHandler(async (path, { position, newName }, signal) => {
      const edits = await service.rename(path, position, newName, signal);
      return edits && session.toWorkspaceEdit(edits);
    }),
  );
  connection.onDocumentFormatting(
    documentHandler(async (path) => (await service.format(path))?.map(toTextEdit)),
  );
  connection.onDocumentRangeFormatting(
    documentHandler(async (path, { range }) => (await service.format(path, range))?.map(toTextEdit)),
  );
  session.onRequest('xrs/newRuleFromTree', ({ grammar, text, cursor }, signal) =>
    service.newRuleFromTree(pathOf(grammar), text, cursor, signal),
  );

  return {
    renameProvider: { prepareProvider: true },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  };
}
