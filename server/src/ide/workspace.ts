import { getOrCreate, sum } from '../base/collections';
import { Cancelled } from '../base/errors';
import { nfc } from '../base/text';
import { emptyFile, type FormatName, type GrammarFile } from '../frontend/formats/grammar-file';
import { TableBuilder } from '../engine/grammar/table-builder';
import type { JoinData } from '../engine/grammar/tree-tables';
import { knownJoin, rememberJoin, rowsToJoin, type RowsToJoin } from '../frontend/project/join-tree-tables';
import { withUniqueNames } from '../frontend/project/names';
import { collectFiles, type FileAccess } from '../frontend/project/load';
import { Project } from '../frontend/project/project';
import type { ProjectFiles } from '../frontend/project/project-files';
import type { SourceDocument } from './document';

export interface Disk extends FileAccess {
  /** Large or compressed: slow to read, and not for the editor to open. */
  isBulky(path: string): Promise<boolean>;
  /** Joins tree tables away from this thread. */
  joinRows?(parts: RowsToJoin): Promise<JoinData>;
}

/** Fewer rows are joined in less time than a worker takes to start. */
const leastRowsForWorker = 10_000;

/** The open documents and the files behind them, as projects. */
export class Workspace {
  readonly documents = new Map<string, SourceDocument>();
  /** Kept across changes, so that a project whose files are the same stays the same object. */
  private readonly lastProjects = new Map<string, Project>();
  private projects = new Map<string, Promise<Project>>();
  private reachable = new Map<string, Promise<Set<string>>>();
  private lastJoin: Promise<unknown> = Promise.resolve();

  constructor(readonly disk: Disk) {}

  /** To be called whenever a document or a file on disk has changed. */
  invalidate(): void {
    this.projects = new Map();
    this.reachable = new Map();
  }

  /** Lets go of all projects but those with these roots. */
  retain(roots: ReadonlySet<string>): Project[] {
    for (const root of this.lastProjects.keys()) if (!roots.has(root)) this.lastProjects.delete(root);
    return [...this.lastProjects.values()];
  }

  /** The widest project that held this file when last worked out. It may be some edits behind, but is at hand. */
  lastProjectWith(path: string): Project | undefined {
    const projects = [...this.lastProjects.values()].filter((project) => project.file(path));
    return projects.sort((a, b) => b.files.length - a.files.length).at(0);
  }

  /** Whether the file's grammar said `text` when last worked out. That decides how its tests read. */
  takesText(path: string): boolean {
    return this.lastProjectWith(path)?.takesText ?? false;
  }

  /** A file as the editor has it, or else as it is on the disk. */
  async read(path: string, format?: FormatName): Promise<GrammarFile> {
    // A word list is saved by a spreadsheet, and its lines are no statements.
    if (format === 'word-list') return this.disk.read(path, format);
    return (await this.documentAt(path))?.compile() ?? this.disk.read(path, format);
  }

  /** On Windows and macOS, an import may spell a drive or a name in another case or Unicode form than the editor does. */
  private async documentAt(path: string): Promise<SourceDocument | undefined> {
    if (this.documents.has(path)) return this.documents.get(path);
    for (const [other, document] of this.documents) {
      if (nfc(other).toLowerCase() !== nfc(path).toLowerCase()) continue;
      const identity = await this.disk.identify(path);
      if (identity !== undefined && identity === (await this.disk.identify(other))) return document;
    }
    return undefined;
  }

  private readonly access: FileAccess = {
    identify: async (path) =>
      (await this.disk.identify(path)) ?? (this.documents.has(path) ? path : undefined),
    whyNoFile: async (path) => this.disk.whyNoFile?.(path),
    read: (path, format) => this.read(path, format),
    readWeights: (path) => this.disk.readWeights(path),
    readModel: async (path) => this.disk.readModel!(path),
    readFormTable: (path) => this.disk.readFormTable(path),
  };

  /** Follows imports without waiting for any large table. */
  private readonly lightAccess: FileAccess = {
    identify: this.access.identify,
    readWeights: this.access.readWeights,
    // The reading starts now, to go on beside that of the imports. Whoever needs the table hears of any failure.
    readFormTable: async (path) => void this.disk.readFormTable(path).catch(() => {}),
    read: async (path: string, format?: FormatName) =>
      !(await this.documentAt(path)) && (await this.disk.isBulky(path))
        ? emptyFile('xrs', new TableBuilder(path).finish())
        : this.access.read(path, format),
  };

  filesReachedFrom(path: string): Promise<Set<string>> {
    return getOrCreate(this.reachable, path, async () => {
      const { files } = await collectFiles(path, this.lightAccess);
      return new Set(files.map((file) => file.path));
    });
  }

  /** A file is read as part of the widest open grammar that imports it, or else on its own. */
  async rootFor(path: string): Promise<string> {
    let root = path;
    for (const other of [...this.documents.keys()].sort()) {
      if (other === root || !(await this.filesReachedFrom(other)).has(root)) continue;
      if (!(await this.filesReachedFrom(root)).has(other)) root = other;
    }
    return root;
  }

  /** Rejects with `Cancelled` if one of its documents is edited meanwhile. */
  projectAt(root: string): Promise<Project> {
    const { projects } = this;
    return getOrCreate(projects, root, async () => {
      const collected = await collectFiles(root, this.access);
      await this.joinAhead(collected, () => projects === this.projects);
      if (projects !== this.projects) throw new Cancelled();
      const last = this.lastProjects.get(root);
      const project = last && areSame(last.collected, collected) ? last : new Project(collected);
      this.lastProjects.set(root, project);
      return project;
    });
  }

  /** Has large tree tables joined, so that `Project` finds that done. Joins take turns, and outdated ones are skipped. */
  private async joinAhead(collected: ProjectFiles, isWanted: () => boolean): Promise<void> {
    const size = sum(collected.files, ({ rows, maps }) => rows.length + maps.length);
    if (!this.disk.joinRows || size < leastRowsForWorker) return;
    const files = withUniqueNames(collected.files, []);
    if (knownJoin(files)) return;
    const join = this.lastJoin.then(async () => {
      if (isWanted() && !knownJoin(files)) rememberJoin(await this.disk.joinRows!(rowsToJoin(files)));
    });
    this.lastJoin = join.catch(() => {});
    await join;
  }

  /** The project of a file as it is once edits pause. */
  async projectFor(path: string, { asRoot = false } = {}): Promise<Project> {
    for (;;) {
      const { projects } = this;
      try {
        return await this.projectAt(asRoot ? path : await this.rootFor(path));
      } catch (error) {
        // A document that was closed meanwhile may not be on the disk.
        if (!(error instanceof Cancelled) && projects === this.projects) throw error;
      }
    }
  }
}

function areSame(a: ProjectFiles, b: ProjectFiles): boolean {
  const [aTables, bTables] = [a, b].map(({ formTables }) => new Set(formTables?.values()));
  return (
    a.files.length === b.files.length &&
    a.files.every((file, at) => file === b.files[at]) &&
    a.model === b.model &&
    aTables.size === bTables.size &&
    [...aTables].every((table) => bTables.has(table)) &&
    JSON.stringify([a.diagnostics, a.weights]) === JSON.stringify([b.diagnostics, b.weights])
  );
}
