import { formats } from '../../frontend/formats/formats';
import { append, getOrCreate, lazy } from '../../base/collections';
import { Cancelled, UserError } from '../../base/errors';
import { Pacer, throwIfAborted } from '../../base/pause';
import type { Location } from '../../base/range';
import { nfc } from '../../base/text';
import { fileName } from '../../base/wording';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { RuleMarks } from '../../engine/grammar/table-builder';
import type { GrammarFile, Marked } from '../../frontend/formats/grammar-file';
import { candidatePaths } from '../../frontend/project/load';
import { locate } from '../../frontend/xrs/edits';
import type { Site } from '../../frontend/xrs/site';
import { SourceDocument } from '../document';
import type { Workspace } from '../workspace';

export interface FolderEntry {
  name: string;
  isFolder: boolean;
}

/** What editing needs from the disk, beyond the grammars' rules. */
export interface Folders {
  /** The `.xrs` files in the workspace folders. */
  grammarFiles(): Promise<string[]>;
  list(folder: string): Promise<FolderEntry[]>;
  /** Undefined if an editor could not show it: it is compressed, too large, or no Unicode text. */
  readText(path: string): Promise<string | undefined>;
  isWritable(path: string): Promise<boolean>;
}

export interface ImportSite extends Location {
  imported: string;
}

/** The text of open and closed files, for one request. Its work is `Cancelled` once one of them is edited. */
export class Sources {
  private readonly documents = new Map<string, Promise<SourceDocument | undefined>>();
  private readonly versions = new Map<SourceDocument, number>();
  private readonly imports = new Map<string, Promise<ImportSite[]>>();
  private readonly pathsByIdentity = new Map<string, string>();
  /** The word lists that `importsOf` has met, each with a grammar that imports it. */
  private readonly wordLists = new Map<string, string>();
  private readonly pacer = new Pacer();

  constructor(
    readonly workspace: Workspace,
    readonly folders: Folders,
    private readonly signal?: AbortSignal,
  ) {
    for (const document of workspace.documents.values()) this.versions.set(document, document.version);
  }

  requireUnchanged(): void {
    throwIfAborted(this.signal);
    for (const [document, version] of this.versions) if (document.version !== version) throw new Cancelled();
  }

  /** Undefined for a file without statements to search, such as a word list. */
  async document(path: string): Promise<SourceDocument | undefined> {
    if (this.wordLists.has(path)) return undefined;
    return getOrCreate(this.documents, path, async () => {
      const open = this.workspace.documents.get(path);
      if (open) return open;
      const text = await this.folders.readText(path);
      return text === undefined ? undefined : new SourceDocument(path, text);
    });
  }

  async siteAt({ path, range }: Location): Promise<Site | undefined> {
    const document = await this.document(path);
    const statement = document?.statementAt(range.start.line);
    return document && statement && { document, statement };
  }

  /** The rules of a file that has no text to search. */
  async rulesOf(path: string): Promise<GrammarFile | undefined> {
    const importer = this.wordLists.get(path);
    try {
      if (importer) return (await this.workspace.projectFor(importer)).file(path);
      return await this.workspace.disk.read(path);
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }

  /** The rows of a word list that make rules of this label. Undefined for any other file. */
  async rowsOf(path: string, label: string): Promise<RuleMarks[] | undefined> {
    const file = this.wordLists.has(path) ? await this.rulesOf(path) : undefined;
    const table = file && RuleTable.of(file.table);
    return table && Array.from(table.withRoot(label).toSorted(), (rule) => table.marks(rule)!);
  }

  /** Why the file cannot be changed, as a sentence without its end. */
  async whyNotEditable(path: string): Promise<string | undefined> {
    const document = await this.document(path);
    if (this.wordLists.has(path)) return `${fileName(path)} is a word list`;
    if (!document) return `${fileName(path)} is compressed, too large or not Unicode text`;
    if (document.format !== 'xrs') return `${fileName(path)} is in another system's format`;
    return (await this.folders.isWritable(path)) ? undefined : `${fileName(path)} is read-only`;
  }

  /** Visits the statements that may hold `text`, until `visit` returns false. */
  async search(document: SourceDocument, text: string, visit: (site: Site) => boolean | void): Promise<void> {
    // These characters may be written with a backslash before them.
    const [plain] = text.split(/["\\()]/, 1);
    const isXrs = document.format === 'xrs';
    const count = (isXrs ? document.statements : document.lines).length;
    for (let at = 0; at < count; at++) {
      if (at % 64 === 0 && this.pacer.isDue) await this.pacer.pause();
      if (at % 64 === 0) this.requireUnchanged();
      if (!nfc(isXrs ? document.statements[at].text : document.lines[at]).includes(plain)) continue;
      const statement = isXrs ? document.statements[at] : document.statementAt(at);
      if (statement && visit({ document, statement }) === false) return;
    }
  }

  private readonly openIdentities = lazy(async () => {
    for (const path of this.workspace.documents.keys())
      this.pathsByIdentity.set((await this.workspace.disk.identify(path)) ?? path, path);
  });

  /** One path for a file, however it is linked to: the one under which it is open or was first met. */
  private async canonical(path: string): Promise<string | undefined> {
    await this.openIdentities();
    if (this.workspace.documents.has(path)) return path;
    const identity = await this.workspace.disk.identify(path);
    return identity && getOrCreate(this.pathsByIdentity, identity, () => path);
  }

  /** The file that another one names, if it is there. */
  async resolve(from: Pick<GrammarFile, 'path' | 'format'>, name: string): Promise<string | undefined> {
    for (const candidate of candidatePaths(from, name)) {
      const path = await this.canonical(candidate);
      if (path) return path;
    }
    return undefined;
  }

  importsOf(path: string): Promise<ImportSite[]> {
    return getOrCreate(this.imports, path, async () => {
      if (this.wordLists.has(path)) return [];
      const document = await this.document(path);
      const file =
        !document || formats[document.format].isConfiguration ? await this.rulesOf(path) : undefined;
      const named: (Marked & { isWordList?: boolean })[] = [...(file?.imports ?? [])];
      for (const statement of document?.statements ?? []) {
        const syntax = statement.text.startsWith('import') ? statement.parsed.syntax : undefined;
        if (syntax?.kind !== 'import') continue;
        named.push({
          text: syntax.value.text,
          isWordList: syntax.label !== undefined,
          ...locate({ document: document!, statement }, syntax.value),
        });
      }
      const found: ImportSite[] = [];
      for (const { text, range, isWordList } of named) {
        const imported = await this.resolve(file ?? document!, text);
        if (imported && isWordList && !this.workspace.documents.has(imported))
          this.wordLists.set(imported, path);
        if (imported) found.push({ path, range, imported });
      }
      return found;
    });
  }

  /** The open documents, then the closed grammars of the workspace folders. */
  readonly allGrammars = lazy(async () => {
    const paths = new Set(this.workspace.documents.keys());
    for (const path of await this.folders.grammarFiles()) paths.add((await this.canonical(path)) ?? path);
    return [...paths];
  });

  /** For each file, the statements that import it. */
  readonly importers = lazy(async () => {
    const importers = new Map<string, ImportSite[]>();
    const paths = new Set(await this.allGrammars());
    for (const path of paths) {
      throwIfAborted(this.signal);
      for (const site of await this.importsOf(path)) {
        append(importers, site.imported, site);
        paths.add(site.imported);
      }
    }
    return importers;
  });

  /** The files of every grammar that this file is part of, itself first. */
  async relatives(path: string): Promise<Set<string>> {
    const importers = await this.importers();
    const paths = new Set([path]);
    for (const member of paths) for (const site of importers.get(member) ?? []) paths.add(site.path);
    for (const member of paths) for (const site of await this.importsOf(member)) paths.add(site.imported);
    return paths;
  }
}
