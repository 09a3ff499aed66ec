import { CodeActionKind, type ServerCapabilities } from 'vscode-languageserver';
import { handler } from '../handler';
import type { Session } from '../session';

/** Kinds form a hierarchy: to ask for `a` is to ask for `a.b` too, and to ask for '' is to ask for all. */
function isAskedFor(kind: CodeActionKind, only: CodeActionKind[] | undefined): boolean {
  return !only?.length || only.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`));
}

export function serveCodeActions(session: Session): ServerCapabilities {
  session.connection.onCodeAction(
    handler(async (sent, signal) => {
      if (!isAskedFor(CodeActionKind.QuickFix, sent.context?.only)) return [];
      const params = { ...sent, context: { diagnostics: sent.context?.diagnostics ?? [] } };
      return (await Promise.all(session.codeActionSources.map((source) => source(params, signal)))).flat();
    }),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
}
