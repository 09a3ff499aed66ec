import { TextDocumentSyncKind, type ServerCapabilities } from 'vscode-languageserver';
import type { Session } from '../session';
import { pathOf } from '../uris';

/** Editors send files of these languages because some are decoders' configurations. Most are not. */
const sharedLanguages = ['ini', 'properties'];

export function serveDocuments(session: Session): ServerCapabilities {
  const { connection, service, openUris } = session;

  /** The protocol library would log only the message of an error, without its stack. */
  function logged<Params>(handle: (params: Params) => void) {
    return (params: Params) => {
      try {
        handle(params);
      } catch (error) {
        session.logError(error);
      }
    };
  }

  connection.onDidOpenTextDocument(
    logged(({ textDocument: { uri, languageId, text, version } }) => {
      if (sharedLanguages.includes(languageId) && !service.isDecoderConfiguration(text)) return;
      service.openDocument(pathOf(uri), text, version);
      openUris.set(pathOf(uri), uri);
    }),
  );

  connection.onDidChangeTextDocument(
    logged(({ textDocument: { uri, version }, contentChanges }) =>
      service.changeDocument(pathOf(uri), contentChanges, version),
    ),
  );

  connection.onDidCloseTextDocument(
    logged(({ textDocument: { uri } }) => {
      service.closeDocument(pathOf(uri));
      openUris.delete(pathOf(uri));
    }),
  );

  connection.onDidChangeWatchedFiles(() => service.diskChanged());

  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } };
}
