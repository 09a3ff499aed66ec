import type { Connection } from 'vscode-languageserver';
import type { Diagnostic } from '../base/diagnostic';
import type { Range } from '../base/range';
import { movedByEdit, withinEditorLimit } from '../ide/diagnostics';
import type { Workspace } from '../ide/workspace';
import { toLspDiagnostic } from './convert';
import { uriOf } from './uris';

/** A file's findings come at three speeds, and each part stands until it is replaced. */
interface Parts {
  statements: Diagnostic[];
  grammar: Diagnostic[];
  tests: Diagnostic[];
}

export class DiagnosticsPublisher {
  private readonly parts = new Map<string, Parts>();
  private readonly sent = new Map<string, { uri: string; json: string }>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly uriFor: (path: string) => string = uriOf,
  ) {}

  of(path: string): Diagnostic[] {
    const parts = this.parts.get(path);
    return parts ? parts.statements.concat(parts.grammar, parts.tests) : [];
  }

  update(path: string, changes: Partial<Parts>): void {
    this.parts.set(path, { statements: [], grammar: [], tests: [], ...this.parts.get(path), ...changes });
    this.send(path);
  }

  noteEdit(path: string, range: Range, addedLines: number): void {
    const parts = this.parts.get(path);
    if (!parts) return;
    for (const part of ['statements', 'grammar', 'tests'] as const)
      parts[part] = movedByEdit(parts[part], range, addedLines);
  }

  /** Clears the files that no project shows any longer. */
  retain(paths: ReadonlySet<string>): void {
    for (const path of this.parts.keys()) {
      if (paths.has(path)) continue;
      this.parts.delete(path);
      this.withdraw(path);
    }
  }

  /** Under the URI that they were sent with, unless that now stands for another spelling of the path. */
  private withdraw(path: string): void {
    const uri = this.sent.get(path)?.uri;
    this.sent.delete(path);
    if (uri === undefined || [...this.sent.values()].some((other) => other.uri === uri)) return;
    const version = this.workspace.documents.get(path)?.version;
    void this.connection.sendDiagnostics({ uri, version, diagnostics: [] });
  }

  private send(path: string): void {
    const diagnostics = withinEditorLimit(this.of(path)).map(toLspDiagnostic);
    const params = {
      uri: this.uriFor(path),
      version: this.workspace.documents.get(path)?.version,
      diagnostics,
    };
    const json = JSON.stringify(params);
    const last = this.sent.get(path);
    if (json === last?.json) return;
    if (params.uri !== last?.uri) this.withdraw(path);
    this.sent.set(path, { uri: params.uri, json });
    void this.connection.sendDiagnostics(params);
  }
}
