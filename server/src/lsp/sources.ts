import type { TextDocumentIdentifier } from 'vscode-languageserver';
import { UserError } from '../base/errors';
import type { SourceDocument } from '../ide/document';
import { Sources } from '../ide/editing/sources';
import { foldersOf } from './folders';
import { handler } from './handler';
import type { Session } from './session';
import { pathOf } from './uris';

export function sourcesOf(session: Session, signal: AbortSignal): Sources {
  return new Sources(session.workspace, foldersOf(session), signal);
}

/** The file that new rules are to go into. It is refused if it cannot be edited. */
export async function documentForRules(
  session: Session,
  uri: string,
  signal: AbortSignal,
): Promise<SourceDocument> {
  const [sources, path] = [sourcesOf(session, signal), pathOf(uri)];
  const reason = await sources.whyNotEditable(path);
  if (reason) throw new UserError(`No rule can be added: ${reason}. Choose an .xrs grammar that imports it.`);
  return (await sources.document(path))!;
}

/** Adapts the handler of a request about an open document. For any other, the answer is null. */
export function documentHandler<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  session: Session,
  handle: (document: SourceDocument, params: Params, sources: Sources) => Result | Promise<Result>,
) {
  return handler(async (params: Params, signal) => {
    const document = session.document(params.textDocument.uri);
    return document ? handle(document, params, sourcesOf(session, signal)) : null;
  });
}
