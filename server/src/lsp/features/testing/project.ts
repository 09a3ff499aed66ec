import { UserError } from '../../../base/errors';
import { fileName } from '../../../base/wording';
import { identifyOnDisk } from '../../../host/io/disk';
import { whyNoFile } from '../../../host/io/file-kind';
import { readingDiagnostics, stopsReading } from '../../../frontend/lint/lint';
import { loadProject } from '../../../frontend/project/load';
import type { Project } from '../../../frontend/project/project';
import type { Session } from '../../session';

/** A closed grammar is looked at afresh each time, since nothing watches its files. */
export function projectToTest({ workspace, disk }: Session, root: string): Promise<Project> {
  if (workspace.documents.has(root)) return workspace.projectFor(root, { asRoot: true });
  return loadProject(root, {
    identify: identifyOnDisk,
    whyNoFile,
    read: (path, format) => workspace.read(path, format),
    readWeights: (path) => disk.readWeights(path),
    readModel: (path) => disk.readModel(path),
  });
}

export function requireAllParts(project: Project): void {
  if (!project.lacksParts) return;
  const cause = readingDiagnostics(project).find(stopsReading);
  if (!cause) throw new UserError(`${fileName(project.root.path)} cannot be read in full.`);
  const { path, range, message } = cause;
  throw new UserError(`${fileName(path)}:${range.start.line + 1}: ${message}`);
}
