import { TextDocumentSyncKind, type ServerCapabilities } from 'vscode-languageserver';
import type { Session } from '../session';
import { pathOf } from '../uris';

/** Editors send files of these languages because some are decoders' configurations. Most are not. */
const sharedLanguages = ['ini', 'properties'];

export function serveDocuments(session: Session): ServerCapabilities {
  const { connection, service, openUris } = session;

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, text, version } }) => {
    if (sharedLanguages.includes(languageId) && !service.isDecoderConfiguration(text)) return;
    service.openDocument(pathOf(uri), text, version);
    openUris.set(pathOf(uri), uri);
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    service.changeDocument(pathOf(uri), contentChanges, version),
  );

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    service.closeDocument(pathOf(uri));
    openUris.delete(pathOf(uri));
  });

  connection.onDidChangeWatchedFiles(() => service.diskChanged());

  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } };
}
