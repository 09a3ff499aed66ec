import type { CodeAction, CodeActionParams, Connection, InitializeParams } from 'vscode-languageserver';
import { Cancelled } from '../base/errors';
import { fileName } from '../base/wording';
import type { SourceDocument } from '../ide/document';
import type { LinkTo } from '../ide/markdown';
import { Workspace } from '../ide/workspace';
import type { Project } from '../frontend/project/project';
import { WorkerEngine } from '../host/threads/worker-engine';
import { Analysis } from './analysis';
import { CachedDisk, type DiskEvents } from './cached-disk';
import { DiagnosticsPublisher } from './diagnostics-publisher';
import { FileSettings } from './file-settings';
import { handler } from './handler';
import type { Notifications, Requests } from './protocol';
import { fileLink, pathOf, uriOf } from './uris';

/** What the server's features share. */
export class Session {
  linkTo: LinkTo = fileLink;
  /** What the editor said of itself. */
  client: InitializeParams | undefined;
  /** Each gives quick fixes. */
  readonly codeActionSources: ((params: CodeActionParams, signal: AbortSignal) => Promise<CodeAction[]>)[] =
    [];
  /** Called each time that the previews of a document's tests have been sent. */
  readonly onPreviews: (() => void)[] = [];
  /** Each editor spells URIs its own way, and knows its documents only by that spelling. */
  readonly openUris = new Map<string, string>();
  readonly fileSettings = new FileSettings();
  readonly disk = new CachedDisk(this.fileSettings, {
    changed: () => this.analysis.restart(),
    reading: (path) => this.showReading(path),
  });
  readonly workspace = new Workspace(this.disk);
  /** Two workers, so that what the user asks for never waits behind the tests. */
  readonly foreground = new WorkerEngine();
  readonly background = new WorkerEngine();
  readonly diagnostics: DiagnosticsPublisher;
  readonly analysis = new Analysis(this);

  constructor(readonly connection: Connection) {
    this.diagnostics = new DiagnosticsPublisher(connection, this.workspace, this.uriFor);
  }

  readonly uriFor = (path: string): string => this.openUris.get(path) ?? uriOf(path);

  document(uri: string): SourceDocument | undefined {
    return this.workspace.documents.get(pathOf(uri));
  }

  /** An open document with its project. Rejects with `Cancelled` if the document changes while that loads. */
  async open(uri: string): Promise<{ document: SourceDocument; project: Project } | undefined> {
    const document = this.document(uri);
    if (!document) return undefined;
    const { version } = document;
    const project = await this.workspace.projectFor(document.path);
    if (document.version !== version || !project.file(document.path)) throw new Cancelled();
    return { document, project };
  }

  onRequest<Method extends keyof Requests>(
    method: Method,
    handle: (params: Requests[Method]['params'], signal: AbortSignal) => Promise<Requests[Method]['result']>,
  ): void {
    this.connection.onRequest(method, handler(handle));
  }

  notify<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    void this.connection.sendNotification(method, params);
    if (method === 'xrs/testPreviews') for (const listener of this.onPreviews) listener();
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
