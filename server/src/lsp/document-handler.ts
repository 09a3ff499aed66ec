import type { TextDocumentIdentifier } from 'vscode-languageserver';
import { handler } from './handler';
import { pathOf } from './uris';

/** A `handler` for a request about one document, which is given the document's path first. */
export function documentHandler<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  handle: (path: string, params: Params, signal: AbortSignal) => Result | Promise<Result>,
) {
  return handler((params: Params, signal) => handle(pathOf(params.textDocument.uri), params, signal));
}
