import { Cancelled, UserError } from '../base/errors';
import type { Project } from '../frontend/project/project';
import type { Analysis } from './analysis';
import type { SourceDocument } from './document';
import { Sources } from './editing/sources';
import type { Environment } from './environment';
import type { LiveTests } from './testing/live-tests';
import type { Workspace } from './workspace';

/** What the code behind `LanguageService` answers requests with. None of it leaves `ide`. */
export interface Context extends Environment {
  workspace: Workspace;
  analysis: Analysis;
  liveTests: LiveTests;
}

export function sourcesOf({ workspace, folders }: Context, signal: AbortSignal): Sources {
  return new Sources(workspace, folders, signal);
}

/** An open document with its project. Rejects with `Cancelled` if the document changes while that loads. */
export async function documentWithProject(
  { workspace }: Context,
  path: string,
): Promise<{ document: SourceDocument; project: Project } | undefined> {
  const document = workspace.documents.get(path);
  if (!document) return undefined;
  const { version } = document;
  const project = await workspace.projectFor(path);
  if (document.version !== version || !project.file(path)) throw new Cancelled();
  return { document, project };
}

/** The file that new rules are to go into. Throws a `UserError` if it cannot be edited. */
export async function documentForRules(
  context: Context,
  path: string,
  signal: AbortSignal,
): Promise<SourceDocument> {
  const sources = sourcesOf(context, signal);
  const reason = await sources.whyNotEditable(path);
  if (reason) throw new UserError(`No rule can be added: ${reason}. Choose an .xrs grammar that imports it.`);
  return (await sources.document(path))!;
}
