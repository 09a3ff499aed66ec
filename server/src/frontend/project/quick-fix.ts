import type { Location } from '../../base/range';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Side } from '../../engine/grammar/rule';
import type { TreeTables } from '../../engine/grammar/tree-tables';
import type { GrammarFile } from '../formats/grammar-file';
import type { Mention } from '../xrs/mentions';
import type { FixContext } from '../xrs/quick-fix';
import type { Site } from '../xrs/site';

/**
 * What the editor supplies to a quick fix that looks beyond its own statement. The fixes beside the
 * code that builds a `Project` cannot import that type, so they see only the parts named here.
 */
export interface ProjectFixContext extends FixContext {
  /** Waits until the whole grammar is read. */
  project(): Promise<{ files: GrammarFile[]; treeTables: TreeTables; grammar: Grammar }>;
  /** The labels that are the root of a rule or row on this side. */
  rootLabels(side: Side): Promise<string[]>;
  /** The statement at a place in any file. Undefined if the file cannot be shown as text. */
  siteAt(location: Location): Promise<Site | undefined>;
  /** Where maps name this row of the file at `path`, in every grammar that shares the file. */
  referencesToRow(path: string, name: string, side: Side): Promise<(Site & { mention: Mention })[]>;
  listFolder(folder: string): Promise<{ name: string; isFolder: boolean }[]>;
}
