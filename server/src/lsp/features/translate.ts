import { UserError } from '../../base/errors';
import {
  draftJob,
  draftPreview,
  errorPreview,
  joinPreviews,
  previewOf,
  previewTranslations,
  withWarnings,
  type Preview,
} from '../../ide/preview/preview';
import { inputsIn } from '../../ide/selected-inputs';
import { packInput } from '../../engine/input/input';
import type { Selection } from '../protocol';
import { isInGrammar, resolveSelection } from '../selection';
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

  session.onRequest('xrs/splitSelection', async ({ text, inGrammar }) => inputsIn(text, inGrammar));

  session.onRequest('xrs/translate', async (selection, signal) => {
    const inputs = inputsIn(selection.text, isInGrammar(selection));
    if (inputs.length <= 1) return translateOne(session, selection, signal);
    const previews: Preview[] = [];
    for (const { start, end, isSentence } of inputs) {
      const one = { ...selection, text: selection.text.slice(start, end), isSentence };
      previews.push(await translateOne(session, one, signal));
    }
    return joinPreviews(previews);
  });
}

async function translateOne(session: Session, selection: Selection, signal: AbortSignal): Promise<Preview> {
  try {
    const { project, input, warnings } = await resolveSelection(session, selection);
    const job = { input: packInput(input), k: previewTranslations };
    const decoded = await session.foreground.run('translate', project.grammar, job, signal);
    const context = { project, path: pathOf(selection.uri ?? ''), linkTo: session.linkTo };
    return withWarnings(previewOf(context, decoded), warnings);
  } catch (error) {
    if (error instanceof UserError) return errorPreview(error.message);
    throw error;
  }
}
