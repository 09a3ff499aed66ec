import { append, getOrCreate } from '../base/collections';
import type { Diagnostic } from '../base/diagnostic';
import { Cancelled, messageOf } from '../base/errors';
import { Pacer, throwIfAborted } from '../base/pause';
import { projectDiagnostics } from '../ide/diagnostics';
import type { SourceDocument } from '../ide/document';
import { candidatePaths } from '../frontend/project/load';
import { isExcused } from '../frontend/lint/excuses';
import type { Project } from '../frontend/project/project';
import type { Session } from './session';
import { TestPublisher } from './test-publisher';

/** Above this, whole-grammar checks wait for a pause in typing. */
const manyLines = 5_000;
const pauseMs = 250;
/** How long a statement's own faults wait for the whole-grammar ones, so that both can go out together. */
const graceMs = 25;
const chosenGrammarsKept = 2;

/** Brings diagnostics and previews up to date after each change, and drops the work that a change outdates. */
export class Analysis {
  readonly tests: TestPublisher;
  /** Called each time the whole-grammar checks have caught up with the edits. */
  readonly onChecked: (() => void)[] = [];
  private controller = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private readonly graceTimers = new Map<string, NodeJS.Timeout>();
  private readonly checked = new WeakMap<Project, Map<string, Map<string, Diagnostic[]>>>();
  /** Grammars that were used for a selection. They stay loaded, though they are not open. */
  private chosen: string[] = [];
  private readonly behind = new Set<string>();

  constructor(private readonly session: Session) {
    this.tests = new TestPublisher(session);
  }

  keepLoaded(root: string): void {
    this.chosen = [root, ...this.chosen.filter((other) => other !== root)].slice(0, chosenGrammarsKept);
  }

  /** Whether this is a large document whose figures are yet to be worked out again after an edit. */
  isBehind({ path }: SourceDocument): boolean {
    return this.behind.has(path);
  }

  edited(document: SourceDocument, { justOpened = false } = {}): void {
    const { path } = document;
    const awaitsPause = document.lines.length > manyLines && !justOpened;
    const publish = () => {
      if (document.format === 'xrs')
        this.session.diagnostics.update(path, { statements: document.quickDiagnostics() });
    };
    if (awaitsPause) this.behind.add(path);
    clearTimeout(this.graceTimers.get(path));
    if (awaitsPause) publish();
    else this.graceTimers.set(path, setTimeout(publish, justOpened ? 20 * graceMs : graceMs));
    this.restart(awaitsPause ? pauseMs : 0);
  }

  closed(path: string): void {
    this.stopWaiting(path);
    this.restart();
  }

  private stopWaiting(path: string): void {
    clearTimeout(this.graceTimers.get(path));
    this.graceTimers.delete(path);
    this.behind.delete(path);
  }

  restart(delayMs = 0): void {
    this.session.workspace.invalidate();
    this.controller.abort();
    const { signal } = (this.controller = new AbortController());
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.session.notify('xrs/grammarChanged', {});
      this.run(signal).catch((error: unknown) => {
        if (signal.aborted || error instanceof Cancelled) return;
        this.session.connection.console.error(messageOf(error));
      });
    }, delayMs);
  }

  private async run(signal: AbortSignal): Promise<void> {
    const { workspace, diagnostics } = this.session;
    const openByRoot = new Map<string, string[]>();
    for (const path of [...workspace.documents.keys()].sort())
      append(openByRoot, await workspace.rootFor(path), path);
    throwIfAborted(signal);

    // A closed file that two open grammars import is shown as part of the first.
    const owners = new Map<string, string>();
    const projects = await Promise.all(
      [...openByRoot].map(async ([root, open]) => {
        for (const path of await workspace.filesReachedFrom(root)) {
          if (!workspace.documents.has(path) && root < (owners.get(path) ?? '\uffff')) owners.set(path, root);
        }
        const project = await workspace.projectAt(root);
        const shown = new Set(open);
        for (const { path } of project.files) {
          if (owners.get(path) === root && !(await workspace.disk.isBulky(path))) shown.add(path);
        }
        // A key that came while the grammar was put together makes its checks needless.
        await new Pacer().pause();
        throwIfAborted(signal);
        this.publish(project, shown);
        return { project, shown };
      }),
    );
    throwIfAborted(signal);
    diagnostics.retain(new Set(projects.flatMap(({ shown }) => [...shown])));
    this.release(new Set([...openByRoot.keys(), ...this.chosen]));
    for (const listener of this.onChecked) listener();
    for (const { project, shown } of projects) await this.tests.run(project, shown, signal);
  }

  private publish(project: Project, shown: Set<string>): void {
    const byShown = getOrCreate(this.checked, project, () => new Map());
    for (const [path, found] of getOrCreate(byShown, [...shown].join('\n'), () =>
      projectDiagnostics(project, shown),
    )) {
      const own = new Set(project.file(path)!.diagnostics);
      this.stopWaiting(path);
      this.session.diagnostics.update(path, {
        statements: [...own].filter((one) => !isExcused(one, project)),
        grammar: found.filter((one) => !own.has(one)),
      });
    }
  }

  private release(roots: Set<string>): void {
    const files = this.session.workspace.retain(roots).flatMap((project) => project.files);
    const named = files.flatMap((file) =>
      [
        ...file.imports,
        ...file.models,
        ...[file.weightsFile ?? [], file.copyLabelsFile ?? []].flat(),
      ].flatMap(({ text }) => candidatePaths(file, text)),
    );
    this.session.disk.retain(new Set([...roots, ...named]));
  }
}
