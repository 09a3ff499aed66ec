import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import { UserError } from '../../base/errors';
import { plain } from '../../ide/markdown';
import { asSelection } from '../../ide/selection';
import { packInput } from '../../engine/input/input';
import { Explainer } from '../explainer';
import { resolveSelection } from '../selection';
import type { Session } from '../session';
import { pathOf } from '../uris';

export function serveExplanations(session: Session): void {
  session.onRequest('xrs/explain', async (params, signal) => {
    try {
      const { project, input } = await resolveSelection(session, params);
      const question = { project, input: packInput(input), expected: params.expected };
      const explainer = new Explainer(
        session,
        question,
        pathOf(params.uri ?? params.grammar),
        session.foreground,
        signal,
      );
      const { verdict, best } = await explainer.explanation();
      return {
        verdict,
        translation: best.text,
        markdown: await explainer.markdown(),
        fixes: await explainer.fixes(),
      };
    } catch (error) {
      if (error instanceof UserError) return { markdown: plain(error.message), fixes: [] };
      throw error;
    }
  });

  session.onRequest('xrs/questionAt', async ({ uri, position }) => {
    const statement = session.document(uri)?.statementAt(position.line);
    const syntax = statement?.parsed.syntax;
    if (syntax?.kind !== 'test') return null;
    return {
      grammar: uri,
      uri,
      text: asSelection(statement!.text.slice(syntax.input.start, syntax.input.end)),
      expected: syntax.expected?.text,
    };
  });

  session.codeActionSources.push(
    async ({ textDocument: { uri }, range, context }, signal): Promise<CodeAction[]> => {
      const statement = session.document(uri)?.statementAt(range.start.line);
      if (statement?.parsed.syntax.kind !== 'test') return [];
      const { document, project } = (await session.open(uri))!;
      const test = project
        .file(document.path)!
        .tests.find((test) => test.range.start.line === statement.line);
      if (!test || project.lacksParts) return [];
      const question = { project, input: test.input, expected: test.expected?.text };
      const fixes = await new Explainer(session, question, document.path, session.foreground, signal)
        .fixes()
        .catch((error: unknown) => {
          if (error instanceof UserError) return [];
          throw error;
        });
      const diagnostics = context.diagnostics.filter(({ code }) => code === 'test-failed');
      return fixes.map(({ title, changes }, at) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics,
        isPreferred: at === 0,
        edit: { changes },
      }));
    },
  );
}
