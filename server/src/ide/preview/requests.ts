import { UserError } from '../../base/errors';
import { packInput } from '../../engine/input/input';
import { translateJob } from '../../engine/jobs';
import type { Context } from '../context';
import { isInGrammar, resolveSelection, type Selection } from '../resolve-selection';
import { inputsIn } from '../selected-inputs';
import {
  draftArguments,
  draftPreview,
  errorPreview,
  joinPreviews,
  previewOf,
  previewTranslations,
  withWarnings,
  type Preview,
} from './preview';

export async function translateSelection(
  context: Context,
  selection: Selection,
  signal: AbortSignal,
): Promise<Preview> {
  const inputs = inputsIn(selection.text, isInGrammar(selection));
  if (inputs.length <= 1) return translateOne(context, selection, signal);
  const previews: Preview[] = [];
  for (const { start, end, isSentence } of inputs) {
    const one = { ...selection, text: selection.text.slice(start, end), isSentence };
    previews.push(await translateOne(context, one, signal));
  }
  return joinPreviews(previews);
}

async function translateOne(context: Context, selection: Selection, signal: AbortSignal): Promise<Preview> {
  try {
    const { project, input, warnings } = await resolveSelection(context, selection);
    const { reverse, path = '' } = selection;
    const args = { input: packInput(input), k: previewTranslations, reverse };
    const decoded = await context.foreground.run(translateJob, project.grammar, args, signal);
    const preview = previewOf({ project, path, linkTo: context.linkTo, reverse }, decoded);
    return withWarnings(preview, warnings);
  } catch (error) {
    if (error instanceof UserError) return errorPreview(error.message);
    throw error;
  }
}

export async function draftSelection(
  context: Context,
  selection: Selection,
  signal: AbortSignal,
): Promise<Preview | undefined> {
  const { project, input } = await resolveSelection(context, selection);
  if (!project.grammar.settings.model || selection.reverse) return undefined;
  const args = draftArguments(packInput(input));
  // The foreground worker is busy with the full search of the same input.
  return draftPreview(await context.background.run(translateJob, project.grammar, args, signal));
}
