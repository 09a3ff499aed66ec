import { UserError } from '../base/errors';
import { fileName } from '../base/wording';
import { readSelection } from '../ide/selection';
import type { Input } from '../input/input';
import { readingDiagnostics } from '../lint/lint';
import type { Project } from '../project/project';
import type { Selection } from './protocol';
import type { Session } from './session';
import { pathOf } from './uris';

/** The input that a selection holds, and the project to translate it with. */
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
