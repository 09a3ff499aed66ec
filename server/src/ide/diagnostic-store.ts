import type { Diagnostic } from '../base/diagnostic';
import type { Range } from '../base/range';
import { movedByEdit, withinEditorLimit } from './diagnostics';
import type { Listener } from './environment';
import type { Workspace } from './workspace';

/** A file's diagnostics by the step that finds them, the quickest first. Each part stands until it is replaced. */
interface Parts {
  statements: Diagnostic[];
  grammar: Diagnostic[];
  tests: Diagnostic[];
}

/** The current diagnostics of each file. The listener is told of every update. */
export class DiagnosticStore {
  private readonly parts = new Map<string, Parts>();

  constructor(
    private readonly workspace: Workspace,
    private readonly listener: Pick<Listener, 'diagnostics' | 'diagnosticsCleared'>,
  ) {}

  of(path: string): Diagnostic[] {
    const parts = this.parts.get(path);
    return parts ? parts.statements.concat(parts.grammar, parts.tests) : [];
  }

  update(path: string, changes: Partial<Parts>): void {
    this.parts.set(path, { statements: [], grammar: [], tests: [], ...this.parts.get(path), ...changes });
    this.listener.diagnostics(path, this.versionOf(path), withinEditorLimit(this.of(path)));
  }

  noteEdit(path: string, range: Range, addedLines: number): void {
    const parts = this.parts.get(path);
    if (!parts) return;
    for (const part of ['statements', 'grammar', 'tests'] as const)
      parts[part] = movedByEdit(parts[part], range, addedLines);
  }

  /** Clears the diagnostics of all other files. */
  retain(paths: ReadonlySet<string>): void {
    for (const path of this.parts.keys()) {
      if (paths.has(path)) continue;
      this.parts.delete(path);
      this.listener.diagnosticsCleared(path, this.versionOf(path));
    }
  }

  private versionOf(path: string): number | undefined {
    return this.workspace.documents.get(path)?.version;
  }
}
