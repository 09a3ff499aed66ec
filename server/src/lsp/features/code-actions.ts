import { CodeActionKind, type ServerCapabilities } from 'vscode-languageserver';
import { handler } from '../handler';
import type { Session } from '../session';

export function serveCodeActions(session: Session): ServerCapabilities {
  session.connection.onCodeAction(
    handler(async (params, signal) =>
      (await Promise.all(session.codeActionSources.map((source) => source(params, signal)))).flat(),
    ),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor] } };
}
