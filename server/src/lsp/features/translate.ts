import { UserError } from '../../base/errors';
import { fileName } from '../../base/wording';
import { draftJob, draftPreview, errorPreview, previewOf, previewTranslations } from '../../ide/preview';
import { readSelection } from '../../ide/selection';
import { packInput, type Input } from '../../input/input';
import { readingDiagnostics } from '../../lint/lint';
import type { Project } from '../../project/project';
import type { Selection } from '../protocol';
import type { Session } from '../session';
import { pathOf } from '../uris';

export async function resolveSelection(
  session: Session,
  { grammar, text, uri }: Selection,
): Promise<{ project: Project; input: Input }> {
  const path = pathOf(grammar);
  const inGrammar = uri !== undefined && pathOf(uri) === path;
  const input = readSelection(text, inGrammar);
  if (!inGrammar) session.analysis.keepLoaded(path);
  const project = await session.workspace.projectFor(path, { asRoot: !inGrammar });
  if (project.grammar.tables.length === 0) {
    const cause = readingDiagnostics(project)[0]?.message ?? '';
    throw new UserError(`${fileName(path)} holds no rule. ${cause}`.trim());
  }
  return { project, input };
}

export function serveTranslate(session: Session): void {
  // On the other worker, since the search that it stands in for keeps the first one busy.
  session.onRequest('xrs/draft', async (selection, signal) => {
    const { project, input } = await resolveSelection(session, selection);
    if (!project.grammar.settings.model) return null;
    const job = draftJob(packInput(input));
    return draftPreview(await session.background.run('translate', project.grammar, job, signal));
  });

  session.onRequest('xrs/translate', async (selection, signal) => {
    try {
      const { project, input } = await resolveSelection(session, selection);
      const job = { input: packInput(input), k: previewTranslations };
      const decoded = await session.foreground.run('translate', project.grammar, job, signal);
      return previewOf({ project, path: pathOf(selection.uri ?? ''), linkTo: session.linkTo }, decoded);
    } catch (error) {
      if (error instanceof UserError) return errorPreview(error.message);
      throw error;
    }
  });
}
