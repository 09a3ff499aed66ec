import { packInput } from '../../engine/input/input';
import type { Context } from '../context';
import { resolveSelection, type Selection } from '../resolve-selection';
import { deriveJob } from './jobs';
import type { Picture } from './model';
import { mostCandidates, pictureOf, requireDrawable } from './picture';

export async function pictureOfSelection(
  context: Context,
  selection: Selection,
  signal: AbortSignal,
): Promise<Picture> {
  const { project, input } = await resolveSelection(context, selection);
  requireDrawable('words', input.words.length);
  // One more than is drawn, to learn whether the list is cut off.
  const args = { input: packInput(input), k: mostCandidates + 1, reverse: selection.reverse };
  const derived = await context.foreground.run(deriveJob, project.grammar, args, signal);
  return pictureOf(project, derived, context.uriFor);
}
