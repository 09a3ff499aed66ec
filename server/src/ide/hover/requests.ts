import { comparePositions, type Position } from '../../base/range';
import { documentWithProject, type Context } from '../context';
import { TestResults } from '../testing/results';
import { draftHover } from './draft';
import { hover, type Hover } from './hover';

export async function hoverAt(
  context: Context,
  path: string,
  position: Position,
  signal: AbortSignal,
): Promise<Hover | undefined> {
  const { workspace, analysis, liveTests, foreground } = context;
  const edited = workspace.documents.get(path);
  const draft = edited && analysis.isBehind(edited) && draftHover(edited, position);
  if (draft) return draft;
  const opened = await documentWithProject(context, path);
  if (!opened) return undefined;
  const { document, project } = opened;
  // The end of a test line is left to the inline preview, which has the same hover.
  const test = project
    .file(path)!
    .tests.find(
      ({ range }) =>
        comparePositions(range.start, position) <= 0 && comparePositions(position, range.end) < 0,
    );
  if (!test) return hover(project, document, position, context.linkTo);
  await TestResults.of(project).runRoundTrip(test, foreground, signal);
  await liveTests.explain(project, path, test, foreground, signal);
  return { markdown: liveTests.previewOf(project, path, test).hover, range: test.range };
}
