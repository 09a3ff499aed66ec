import type * as vscode from 'vscode';
import type { GrammarChoice } from './grammar-choice';
import type { InlinePreviews } from './previews/inline';
import type { SelectionPreviews } from './previews/selections';
import type { Server } from './server';

/** What the extension's features share. */
export interface Services {
  context: vscode.ExtensionContext;
  server: Server;
  choice: GrammarChoice;
  selections: SelectionPreviews;
  previews: InlinePreviews;
}
