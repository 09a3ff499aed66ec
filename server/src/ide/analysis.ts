import { append, getOrCreate } from '../base/collections';
import type { Diagnostic } from '../base/diagnostic';
import { Cancelled } from '../base/errors';
import { Pacer, throwIfAborted } from '../base/pause';
import { isExcused } from '../frontend/lint/excuses';
import { candidatePaths } from '../frontend/project/load';
import type { Project } from '../frontend/project/project';
import type { DiagnosticStore } from './diagnostic-store';
import { projectDiagnostics } from './diagnostics';
import type { SourceDocument } from './document';
import type { Environment } from './environment';
import type { LiveTests } from './testing/live-tests';
import type { Workspace } from './workspace';

/** Above this, whole-grammar checks wait for a pause in typing. */
const manyLines = 5_000;
const pauseMs = 250;
/** How long a statement's own diagnostics wait for the whole-grammar ones, so that both can go out together. */
const graceMs = 25;
const chosenGrammarsKept = 2;

/** Brings diagnostics and previews up to date after each change, and drops the work that a change outdates. */
export class Analysis {
  private controller = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private readonly graceTimers = new Map<string, NodeJS.Timeout>();
  private readonly checked = new WeakMap<Project, Map<string, Map<string, Diagnostic[]>>>();
  /** Grammars that were used for a selection. They stay loaded, though they are not open. */
  private chosen: string[] = [];
  private readonly behind = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly diagnostics: DiagnosticStore,
    private readonly liveTests: LiveTests,
    private readonly environment: Pick<Environment, 'disk' | 'listener'>,
  ) {}

  keepLoaded(root: string): void {
    this.chosen = [root, ...this.chosen.filter((other) => other !== root)].slice(0, chosenGrammarsKept);
  }

  /** Whether this is a large document that has been edited since its grammar was last put together. */
  isBehind({ path }: SourceDocument): boolean {
    return this.behind.has(path);
  }

  edited(document: SourceDocument, { justOpened = false } = {}): void {
    const { path } = document;
    const awaitsPause = document.lines.length > manyLines && !justOpened;
    const publish = () => {
      if (document.format === 'xrs')
        this.diagnostics.update(path, { statements: document.quickDiagnostics() });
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
    this.workspace.invalidate();
    this.controller.abort();
    const { signal } = (this.controller = new AbortController());
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.environment.listener.grammarChanged();
      this.run(signal).catch((error: unknown) => {
        if (signal.aborted || error instanceof Cancelled) return;
        this.environment.listener.analysisFailed(error);
      });
    }, delayMs);
  }

  private async run(signal: AbortSignal): Promise<void> {
    const { workspace, diagnostics } = this;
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
        for (const { path } of project.formTables) if (!(await workspace.disk.isBulky(path))) shown.add(path);
        // Lets in a keystroke that came while the grammar was put together, which would make its checks needless.
        await new Pacer().pause();
        throwIfAborted(signal);
        this.publish(project, shown);
        return { project, shown };
      }),
    );
    throwIfAborted(signal);
    diagnostics.retain(new Set(projects.flatMap(({ shown }) => [...shown])));
    this.release(new Set([...openByRoot.keys(), ...this.chosen]));
    this.environment.listener.checked();
    for (const { project, shown } of projects) await this.liveTests.run(project, shown, signal);
  }

  private publish(project: Project, shown: Set<string>): void {
    const byShown = getOrCreate(this.checked, project, () => new Map());
    for (const [path, found] of getOrCreate(byShown, [...shown].join('\n'), () =>
      projectDiagnostics(project, shown),
    )) {
      const own = new Set(project.file(path)?.diagnostics);
      this.stopWaiting(path);
      this.diagnostics.update(path, {
        statements: [...own].filter((one) => !isExcused(one, project)),
        grammar: found.filter((one) => !own.has(one)),
      });
    }
  }

  /** Frees the projects of all other roots, and the files that only those used. */
  private release(roots: Set<string>): void {
    const files = this.workspace.retain(roots).flatMap((project) => project.files);
    const named = files.flatMap((file) =>
      [
        ...file.imports,
        ...file.models,
        ...file.paradigms.flatMap((paradigm) => paradigm.file ?? []),
        ...[file.weightsFile ?? [], file.copyLabelsFile ?? []].flat(),
      ].flatMap(({ text }) => candidatePaths(file, text)),
    );
    this.environment.disk.retain(new Set([...roots, ...named]));
  }
}
