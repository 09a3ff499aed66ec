import type { ServerCapabilities } from 'vscode-languageserver';
import { comparePositions } from '../../base/range';
import { draftHover } from '../../ide/hover/draft';
import { hover, type Hover } from '../../ide/hover/hover';
import { TestResults } from '../../ide/testing/results';
import { handler } from '../handler';
import { markupFor } from '../markup';
import type { Session } from '../session';

export function serveHover(session: Session): ServerCapabilities {
  function toLspHover({ markdown, range }: Hover) {
    const { textDocument, general } = session.client!.capabilities;
    return { contents: markupFor(markdown, textDocument?.hover?.contentFormat, general), range };
  }

  session.connection.onHover(
    handler(async ({ textDocument, position }, signal) => {
      const edited = session.document(textDocument.uri);
      const draft = edited && session.analysis.isBehind(edited) && draftHover(edited, position);
      if (draft) return toLspHover(draft);
      const opened = await session.open(textDocument.uri);
      if (!opened) return null;
      const { document, project } = opened;
      // The end of a test line is left to the inline preview, which has the same hover.
      const test = project
        .file(document.path)!
        .tests.find(
          ({ range }) =>
            comparePositions(range.start, position) <= 0 && comparePositions(position, range.end) < 0,
        );
      let found: Hover | undefined;
      if (test) {
        await TestResults.of(project).run(test, session.foreground, signal);
        await session.analysis.tests.explain(project, document.path, test, session.foreground, signal);
        found = {
          markdown: session.analysis.tests.previewOf(project, document.path, test).hover,
          range: test.range,
        };
      } else {
        found = hover(project, document, position, session.linkTo);
      }
      return found ? toLspHover(found) : null;
    }),
  );
  return { hoverProvider: true };
}
