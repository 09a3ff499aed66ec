import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import { UserError } from '../../../base/errors';
import type { Range } from '../../../base/range';
import type { TestCase } from '../../../frontend/formats/grammar-file';
import { lastLineOf } from '../../../ide/selection';
import { acceptEdits, type TextEdit } from '../../../ide/testing/accept';
import { TestResults } from '../../../ide/testing/results';
import type { TestingRequests } from '../../protocol/testing';
import type { Session } from '../../session';
import { pathOf } from '../../uris';
import { projectToTest, requireAllParts } from './project';

type Accept = TestingRequests['xrs/acceptTranslations'];

function touches({ range }: TestCase, selection: Range): boolean {
  return range.start.line <= lastLineOf(selection) && selection.start.line <= range.end.line;
}

async function accept(
  session: Session,
  { uri, ranges, grammar }: Accept['params'],
  signal: AbortSignal,
): Promise<Accept['result']> {
  const document = session.document(uri);
  if (!document) throw new UserError('The file is not open.');
  const { path, version } = document;
  const project = await (grammar
    ? projectToTest(session, pathOf(grammar))
    : session.workspace.projectFor(path));
  requireAllParts(project);
  const tests =
    project.file(path)?.tests.filter((test) => ranges.some((range) => touches(test, range))) ?? [];
  const edits: TextEdit[] = [];
  for (const test of tests) {
    const outcome = await TestResults.of(project).run(test, session.foreground, signal);
    if (document.version !== version) throw new UserError('The file has changed meanwhile.');
    if (!outcome.decoded) throw new UserError(outcome.error);
    edits.push(...acceptEdits(document.lines, test, outcome.decoded.translations[0].text));
  }
  return { tests: tests.length, edits };
}

export function serveAccept(session: Session): void {
  session.onRequest('xrs/acceptTranslations', (params, signal) => accept(session, params, signal));

  session.codeActionSources.push(
    async ({ textDocument: { uri }, range: { start }, context }, signal): Promise<CodeAction[]> => {
      if (session.document(uri)?.statementAt(start.line)?.parsed.syntax.kind !== 'test') return [];
      const edits = await accept(session, { uri, ranges: [{ start, end: start }] }, signal).then(
        (accepted) => accepted.edits,
        (error: unknown) => {
          if (error instanceof UserError) return [];
          throw error;
        },
      );
      if (edits.length === 0) return [];
      return [
        {
          title: 'Accept This Translation',
          kind: CodeActionKind.QuickFix,
          diagnostics: context.diagnostics.filter(({ code }) => code === 'test-failed'),
          edit: { changes: { [uri]: edits } },
        },
      ];
    },
  );
}
