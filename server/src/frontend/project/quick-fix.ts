import type { Location } from '../../base/range';
import type { Side } from '../../engine/grammar/rule';
import type { Mention } from '../xrs/mentions';
import type { FixContext } from '../xrs/quick-fix';
import type { Site } from '../xrs/site';
import type { Project } from './project';

/** What the editor supplies to a quick fix that looks beyond its own statement. */
export interface ProjectFixContext extends FixContext {
  /** Waits until the whole grammar is read. */
  project(): Promise<Project>;
  /** The labels that are the root of a rule or row on this side. */
  rootLabels(side: Side): Promise<string[]>;
  /** The statement at a place in any file. Undefined if the file cannot be shown as text. */
  siteAt(location: Location): Promise<Site | undefined>;
  /** Where maps name this row of the file at `path`, in every grammar that shares the file. */
  referencesToRow(path: string, name: string, side: Side): Promise<(Site & { mention: Mention })[]>;
  listFolder(folder: string): Promise<{ name: string; isFolder: boolean }[]>;
}
