import { TextDocumentSyncKind, type ServerCapabilities } from 'vscode-languageserver';
import { splitLines } from '../../base/text';
import { looksLikeConfiguration } from '../../ide/configuration';
import { SourceDocument } from '../../ide/document';
import type { Session } from '../session';
import { pathOf } from '../uris';

/** Editors send files of these languages because some are decoders' configurations. Most are not. */
const sharedLanguages = ['ini', 'properties'];

export function serveDocuments(session: Session): ServerCapabilities {
  const { connection, workspace, analysis } = session;

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, text, version } }) => {
    if (sharedLanguages.includes(languageId) && !looksLikeConfiguration(text)) return;
    const document = new SourceDocument(
      pathOf(uri),
      text,
      version,
      session.fileSettings.formatOf(pathOf(uri)),
    );
    workspace.documents.set(document.path, document);
    session.openUris.set(document.path, uri);
    analysis.edited(document, { justOpened: true });
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const document = session.document(uri);
    if (!document) return;
    for (const change of contentChanges) {
      const range = 'range' in change ? change.range : document.wholeRange;
      document.edit(range, change.text);
      session.diagnostics.noteEdit(document.path, range, splitLines(change.text).length - 1);
    }
    document.version = version;
    analysis.edited(document);
  });

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const path = pathOf(uri);
    if (!workspace.documents.delete(path)) return;
    session.openUris.delete(path);
    analysis.closed(path);
  });

  connection.onDidChangeWatchedFiles(() => analysis.restart());

  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } };
}
