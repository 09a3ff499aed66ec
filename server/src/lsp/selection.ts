import { UserError } from '../base/errors';
import { fileName } from '../base/wording';
import { inputOptionsFor } from '../engine/decode/input-options';
import { readSelection } from '../ide/selection';
import type { Input } from '../engine/input/input';
import { readingDiagnostics } from '../frontend/lint/lint';
import type { Project } from '../frontend/project/project';
import type { Selection } from './protocol';
import type { Session } from './session';
import { pathOf } from './uris';

export function isInGrammar({ grammar, uri }: Selection): boolean {
  return uri !== undefined && pathOf(uri) === pathOf(grammar);
}

/** The input that a selection holds, and the project to translate it with. */
export async function resolveSelection(
  session: Session,
  selection: Selection,
): Promise<{ project: Project; input: Input; warnings: string[] }> {
  const path = pathOf(selection.grammar);
  const inGrammar = isInGrammar(selection);
  if (!inGrammar) session.analysis.keepLoaded(path);
  const project = await session.workspace.projectFor(path, { asRoot: !inGrammar });
  if (project.grammar.tables.length === 0) {
    const cause = readingDiagnostics(project)[0]?.message ?? '';
    throw new UserError(`${fileName(path)} holds no rule. ${cause}`.trim());
  }
  const options = inputOptionsFor(project.grammar, { input: selection.isSentence ? 'sentences' : undefined });
  const warnings: string[] = [];
  const input = readSelection(selection.text, inGrammar, options, (message) => warnings.push(message));
  return { project, input, warnings };
}
