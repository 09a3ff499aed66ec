import * as lsp from 'vscode-languageserver';
import { Cancelled, UserError } from '../base/errors';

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
      if (error instanceof UserError)
        throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
      if (!(error instanceof Cancelled)) throw error;
      const code = controller.signal.aborted
        ? lsp.LSPErrorCodes.RequestCancelled
        : lsp.LSPErrorCodes.ContentModified;
      throw new lsp.ResponseError(code, 'The result is no longer wanted.');
    } finally {
      listener.dispose();
    }
  };
}
