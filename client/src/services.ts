import type * as vscode from 'vscode';
import type { GrammarChoice } from './grammar-choice';
import type { SelectionPreviews } from './selection-previews';
import type { Server } from './server';

/** What the extension's features share. */
export interface Services {
  context: vscode.ExtensionContext;
  server: Server;
  choice: GrammarChoice;
  selections: SelectionPreviews;
  /** VS Code offers no way to read decorations or views back, so features put here what the editor tests read. */
  inspection: Record<string, unknown>;
}
