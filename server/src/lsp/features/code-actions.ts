import { CodeActionKind, type CodeAction, type ServerCapabilities } from 'vscode-languageserver';
import { toChanges, toLspDiagnostic } from '../convert';
import { documentHandler } from '../document-handler';
import type { Session } from '../session';

/** Kinds form a hierarchy: to ask for `a` is to ask for `a.b` too, and to ask for '' is to ask for all. */
function isAskedFor(kind: CodeActionKind, only: CodeActionKind[] | undefined): boolean {
  return !only?.length || only.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`));
}

export function serveCodeActions(session: Session): ServerCapabilities {
  const { connection, service } = session;
  const kind = CodeActionKind.QuickFix;
  connection.onCodeAction(
    documentHandler(async (path, { textDocument: { uri }, range, context }, signal) => {
      if (!isAskedFor(kind, context?.only)) return [];
      const [quickFixes = [], testFixes, acceptEdits] = await Promise.all([
        service.quickFixes(path, range, signal),
        service.fixesForTest(path, range.start, signal),
        service.acceptTranslationAt(path, range.start, signal),
      ]);
      const failedTests = (context?.diagnostics ?? []).filter(({ code }) => code === 'test-failed');
      const actions: CodeAction[] = [
        ...quickFixes.map(({ title, edits, isPreferred, diagnostic }) => ({
          title,
          kind,
          diagnostics: [toLspDiagnostic(diagnostic)],
          isPreferred,
          edit: session.toWorkspaceEdit(edits),
        })),
        ...testFixes.map(({ title, edits }, rank) => ({
          title,
          kind,
          diagnostics: failedTests,
          isPreferred: rank === 0,
          edit: { changes: toChanges(edits, session.uriFor) },
        })),
      ];
      if (acceptEdits.length > 0) {
        const edit = { changes: { [uri]: acceptEdits } };
        actions.push({ title: 'Accept This Translation', kind, diagnostics: failedTests, edit });
      }
      return actions;
    }),
  );
  return { codeActionProvider: { codeActionKinds: [kind] } };
}
