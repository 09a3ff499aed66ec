import { UserError } from '../../base/errors';
import { fileName } from '../../base/wording';
import { readingDiagnostics, stopsReading } from '../../frontend/lint/lint';
import { loadProject } from '../../frontend/project/load';
import type { Project } from '../../frontend/project/project';
import type { Context } from '../context';

/** A closed grammar is looked at afresh each time, since nothing watches its files. */
export function projectToTest({ workspace, disk, files }: Context, root: string): Promise<Project> {
  if (workspace.documents.has(root)) return workspace.projectFor(root, { asRoot: true });
  return loadProject(root, {
    identify: (path) => files.identify(path),
    whyNoFile: async (path) => disk.whyNoFile?.(path),
    read: (path, format) => workspace.read(path, format),
    readWeights: (path) => disk.readWeights(path),
    readModel: (path) => disk.readModel!(path),
    readFormTable: (path) => disk.readFormTable(path),
  });
}

export function requireAllParts(project: Project): void {
  if (!project.lacksParts) return;
  const cause = readingDiagnostics(project).find(stopsReading);
  if (!cause) throw new UserError(`${fileName(project.root.path)} cannot be read in full.`);
  const { path, range, message } = cause;
  throw new UserError(`${fileName(path)}:${range.start.line + 1}: ${message}`);
}
