import { UserError } from '../../base/errors';
import {
  draftJob,
  draftPreview,
  errorPreview,
  previewOf,
  previewTranslations,
} from '../../ide/preview/preview';
import { packInput } from '../../input/input';
import { resolveSelection } from '../selection';
import type { Session } from '../session';
import { pathOf } from '../uris';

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
