import * as lsp from 'vscode-languageserver';
import { Cancelled, messageOf, UserError } from '../base/errors';
import { describeBug } from '../host/io/bug-report';

function responseErrorFor(error: unknown, signal: AbortSignal): lsp.ResponseError<unknown> {
  if (error instanceof lsp.ResponseError) return error;
  if (error instanceof UserError)
    return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
  if (error instanceof Cancelled) {
    const code = signal.aborted ? lsp.LSPErrorCodes.RequestCancelled : lsp.LSPErrorCodes.ContentModified;
    return new lsp.ResponseError(code, 'The result is no longer wanted.');
  }
  // Editors show a server's standard error in its output channel or log.
  console.error(`xrs: ${describeBug(error)}`);
  return new lsp.ResponseError(
    lsp.ErrorCodes.InternalError,
    `Internal error (a bug in xRs Workbench; its output has the details): ${messageOf(error)}`,
  );
}

/** Adapts a handler: cancellation arrives as a signal, and our errors leave as the protocol's. */
export function handler<Params, Result>(
  handle: (params: Params, signal: AbortSignal) => Result | Promise<Result>,
) {
  return async (params: Params, token: lsp.CancellationToken): Promise<Result> => {
    const controller = new AbortController();
    if (token.isCancellationRequested) controller.abort();
    const listener = token.onCancellationRequested(() => controller.abort());
    try {
      return await handle(params, controller.signal);
    } catch (error) {
      throw responseErrorFor(error, controller.signal);
    } finally {
      listener.dispose();
    }
  };
}
