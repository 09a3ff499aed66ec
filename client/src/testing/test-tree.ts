import { posix } from 'node:path';
import * as vscode from 'vscode';
import { withoutIcons } from '../../../server/src/base/editor-text';
import { isGrammar } from '../documents';
import type { Server } from '../server';
import { outermostImporter } from './importers';

const grammarFiles = '**/*.xrs';
const pauseMs = 200;

const hasTests = (document: vscode.TextDocument) => isGrammar(document) && document.languageId === 'xrs';
const isOpen = (uri: string) => vscode.workspace.textDocuments.some((open) => open.uri.toString() === uri);

/** The items of the Testing view: one for each file with tests, by its URI, and under it one for each test. */
export class TestTree implements vscode.Disposable {
  readonly controller = vscode.tests.createTestController('xrs', 'xRs');
  private readonly changed = new vscode.EventEmitter<void>();
  /** Some grammar file has been edited, made or deleted. */
  readonly onDidChange = this.changed.event;
  private readonly imports = new Map<string, string[]>();
  private readonly stale = new Map<string, vscode.Uri>();
  private timer: NodeJS.Timeout | undefined;
  private work: Promise<void>;
  private readonly listeners: vscode.Disposable[];

  constructor(private readonly server: Server) {
    const { workspace } = vscode;
    const watcher = workspace.createFileSystemWatcher(grammarFiles);
    const onOpened = (document: vscode.TextDocument) => hasTests(document) && this.markStale(document.uri);
    const edited = (uri: vscode.Uri) => {
      this.markStale(uri);
      this.changed.fire();
    };
    // The edits of an open file have been seen already, so saving it needs no update.
    const onChangedOnDisk = (uri: vscode.Uri) => isOpen(uri.toString()) || edited(uri);
    // VS Code reports a deleted folder, but not the files in it.
    const deletions = workspace.createFileSystemWatcher('**', true, true, false);
    this.listeners = [
      watcher,
      deletions,
      watcher.onDidCreate(onChangedOnDisk),
      watcher.onDidChange(onChangedOnDisk),
      deletions.onDidDelete((gone) => {
        for (const known of this.imports.keys())
          if (`${known}/`.startsWith(`${gone.toString()}/`)) onChangedOnDisk(vscode.Uri.parse(known));
      }),
      workspace.onDidOpenTextDocument(onOpened),
      workspace.onDidCloseTextDocument(({ uri }) => this.imports.has(uri.toString()) && this.markStale(uri)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (hasTests(document) && contentChanges.length > 0) edited(document.uri);
      }),
      workspace.onDidChangeWorkspaceFolders(() => this.discover()),
    ];
    this.controller.refreshHandler = () => this.discover().then(() => this.upToDate());
    this.work = this.discover();
  }

  /** Resolves once the items reflect every change so far. */
  upToDate(): Promise<void> {
    return (this.work = this.work.then(async () => {
      for (const [key, uri] of this.stale) {
        this.stale.delete(key);
        await this.list(uri);
      }
    }));
  }

  /** The grammar that a file's tests run with. As in the previews, an open importer is preferred to a closed one. */
  grammarFor(file: vscode.TestItem): string {
    const importers = [...this.imports]
      .filter(([, imported]) => imported.length > 0)
      .sort(([a], [b]) => Number(isOpen(b)) - Number(isOpen(a)) || (a < b ? -1 : 1));
    return outermostImporter(file.id, new Map(importers));
  }

  /** The tests that are, or lie under, these items. */
  testsIn(items: readonly vscode.TestItem[] = this.files): vscode.TestItem[] {
    return items.flatMap((item) => {
      const file = this.controller.items.get((item.parent ?? item).id);
      if (!file) return [];
      return item.parent ? (file.children.get(item.id) ?? []) : [...file.children].map(([, test]) => test);
    });
  }

  private get files(): vscode.TestItem[] {
    return [...this.controller.items].map(([, file]) => file);
  }

  private async discover(): Promise<void> {
    const found = await vscode.workspace.findFiles(grammarFiles, '**/{node_modules,.git}/**');
    const open = vscode.workspace.textDocuments.filter(hasTests).map(({ uri }) => uri);
    const known = [...this.imports.keys()].map((uri) => vscode.Uri.parse(uri));
    for (const uri of [...open, ...found, ...known]) this.markStale(uri);
  }

  private markStale(uri: vscode.Uri): void {
    this.stale.set(uri.toString(), uri);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.upToDate(), pauseMs);
  }

  private async list(uri: vscode.Uri): Promise<void> {
    const { controller } = this;
    const key = uri.toString();
    const belongs =
      isOpen(key) ||
      (vscode.workspace.getWorkspaceFolder(uri) &&
        (await vscode.workspace.fs.stat(uri).then(Boolean, () => false)));
    if (!belongs) {
      this.imports.delete(key);
      return controller.items.delete(key);
    }
    let error: string | undefined;
    const { tests, imports } = await this.server
      .request('xrs/listTests', { uri: key })
      .catch(({ message }: Error) => {
        error = message;
        return { tests: [], imports: [] };
      });
    this.imports.set(key, imports);
    if (tests.length === 0 && error === undefined) return controller.items.delete(key);

    const file =
      controller.items.get(key) ??
      controller.createTestItem(key, withoutIcons(posix.basename(uri.path)), uri);
    const folder = posix.dirname(vscode.workspace.asRelativePath(uri));
    file.description = folder === '.' ? undefined : folder;
    file.error = error;
    controller.items.add(file);
    file.children.replace(
      tests.map(({ id, title, range }, at) => {
        const test = file.children.get(id) ?? controller.createTestItem(id, withoutIcons(title), uri);
        test.range = this.server.client.protocol2CodeConverter.asRange(range);
        test.sortText = String(at).padStart(8, '0');
        return test;
      }),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.controller, this.changed, ...this.listeners).dispose();
  }
}
