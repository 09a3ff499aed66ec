import { UserError } from '../base/errors';
import { fileName } from '../base/wording';
import { inputOptionsFor } from '../engine/decode/input-options';
import type { Input } from '../engine/input/input';
import { readingDiagnostics } from '../frontend/lint/lint';
import type { Project } from '../frontend/project/project';
import type { Context } from './context';
import { readSelection } from './selection';

/** A sentence or a tree, and the path of the grammar to translate it with. */
export interface Selection {
  grammar: string;
  text: string;
  /** The file that the text comes from. If that is the grammar, an open importer is used in its place. */
  path?: string;
  /** Reads the text as a sentence, also if it looks like a tree. */
  isSentence?: boolean;
  /** The text is of the target language, and is translated in reverse. */
  reverse?: boolean;
}

export function isInGrammar({ grammar, path }: Selection): boolean {
  return path === grammar;
}

/** The input that a selection holds, and the project to translate it with. */
export async function resolveSelection(
  { workspace, analysis }: Context,
  selection: Selection,
): Promise<{ project: Project; input: Input; warnings: string[] }> {
  const path = selection.grammar;
  const inGrammar = isInGrammar(selection);
  if (!inGrammar) analysis.keepLoaded(path);
  const project = await workspace.projectFor(path, { asRoot: !inGrammar });
  if (project.grammar.tables.length === 0) {
    const cause = readingDiagnostics(project)[0]?.message ?? '';
    throw new UserError(`${fileName(path)} holds no rule. ${cause}`.trim());
  }
  const options = inputOptionsFor(project.grammar, { input: selection.isSentence ? 'sentences' : undefined });
  const warnings: string[] = [];
  const input = readSelection(
    selection.text,
    inGrammar,
    { ...options, takesText: project.takesText, reverse: selection.reverse },
    (message) => warnings.push(message),
  );
  return { project, input, warnings };
}
