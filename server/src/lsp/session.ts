import type { Connection, InitializeParams, WorkspaceEdit } from 'vscode-languageserver';
import { groupBy } from '../base/collections';
import { UserError } from '../base/errors';
import { fileName } from '../base/wording';
import { describeBug } from '../host/io/bug-report';
import { WorkerEngine } from '../host/threads/worker-engine';
import { LanguageService, type Edit, type Listener } from '../ide/language-service';
import { CachedDisk, type DiskEvents } from './cached-disk';
import { toChanges, toTextEdit } from './convert';
import { DiagnosticsPublisher } from './diagnostics-publisher';
import { FileSettings } from './file-settings';
import { filesOnDisk } from './files';
import { foldersOnDisk, workspaceFolders } from './folders';
import { handler } from './handler';
import type { Notifications, Requests } from './protocol';
import { commandLink, fileLink, uriOf } from './uris';

/** Joins one editor's connection to a `LanguageService`, which it supplies with the disk and two workers. */
export class Session {
  readonly service: LanguageService;
  /** What the editor said of itself. */
  client: InitializeParams | undefined;
  /** Called each time that the whole-grammar checks have caught up with the edits. */
  readonly onChecked: (() => void)[] = [];
  /** Called each time that the previews of a document's tests have been sent. */
  readonly onPreviews: (() => void)[] = [];
  /** By path. Each editor spells URIs its own way, and knows its documents only by that spelling. */
  readonly openUris = new Map<string, string>();
  readonly fileSettings = new FileSettings();
  readonly background = new WorkerEngine({ sendsAhead: true });

  constructor(readonly connection: Connection) {
    this.service = new LanguageService({
      disk: new CachedDisk(this.fileSettings, {
        changed: () => this.service.diskChanged(),
        reading: (path) => this.showReading(path),
      }),
      files: filesOnDisk(this.fileSettings),
      folders: foldersOnDisk(() => workspaceFolders(connection, this.client)),
      foreground: new WorkerEngine(),
      background: this.background,
      linkTo: (path, line) =>
        (this.client?.initializationOptions.commandLinks ? commandLink : fileLink)(path, line),
      uriFor: this.uriFor,
      listener: this.listener(),
    });
  }

  readonly uriFor = (path: string): string => this.openUris.get(path) ?? uriOf(path);

  /** With versions where the editor takes them, so that it refuses an edit of text that has changed since. */
  toWorkspaceEdit(edits: Edit[]): WorkspaceEdit {
    if (!this.client?.capabilities.workspace?.workspaceEdit?.documentChanges)
      return { changes: toChanges(edits, this.uriFor) };
    const documentChanges = [...groupBy(edits, ({ path }) => path)].map(([path, inFile]) => ({
      textDocument: { uri: this.uriFor(path), version: this.service.versionOf(path) ?? null },
      edits: inFile.map(toTextEdit),
    }));
    return { documentChanges };
  }

  onRequest<Method extends keyof Requests>(
    method: Method,
    handle: (params: Requests[Method]['params'], signal: AbortSignal) => Promise<Requests[Method]['result']>,
  ): void {
    this.connection.onRequest(method, handler(handle));
  }

  /** For an error that no response can carry to the editor. */
  logError(error: unknown): void {
    this.connection.console.error(error instanceof UserError ? error.message : describeBug(error));
  }

  private notify<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    void this.connection.sendNotification(method, params);
  }

  /** Passes on to the editor what the service works out after each change. */
  private listener(): Listener {
    const { connection, uriFor } = this;
    const publisher = new DiagnosticsPublisher(connection, uriFor);
    return {
      grammarChanged: () => this.notify('xrs/grammarChanged', {}),
      diagnostics: (path, version, diagnostics) => publisher.publish(path, version, diagnostics),
      diagnosticsCleared: (path, version) => publisher.withdraw(path, version),
      checked: () => this.onChecked.forEach((callback) => callback()),
      testChanges: (path, root, changes) =>
        this.notify('xrs/testChanges', { uri: uriFor(path), grammar: uriFor(root), changes }),
      testPreviews: (path, version, previews) => {
        this.notify('xrs/testPreviews', { uri: uriFor(path), version, previews });
        this.onPreviews.forEach((callback) => callback());
      },
      analysisFailed: (error) => this.logError(error),
    };
  }

  private showReading(path: string): ReturnType<DiskEvents['reading']> {
    const progress = this.connection.window.createWorkDoneProgress().catch(() => undefined);
    void progress.then((reporter) => reporter?.begin(`Reading ${fileName(path)}`, 0));
    let shown = 0;
    return {
      report(fraction) {
        const percent = Math.floor(100 * fraction);
        if (percent > shown) void progress.then((reporter) => reporter?.report(percent));
        shown = percent;
      },
      done: () => void progress.then((reporter) => reporter?.done()),
    };
  }
}
