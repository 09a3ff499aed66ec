import * as vscode from 'vscode';
import { markdown } from '../server';
import { positionOf, textOf, type PlacedPreview } from './placement';

/**
 * Inlay hints are the only added text that wraps with its line. They serve where VS Code shows them always and does
 * not cut them short, as the extension's defaults arrange for grammars and plain text.
 */
export function usesInlayHints(document: vscode.TextDocument): boolean {
  const settings = vscode.workspace.getConfiguration('editor.inlayHints', document);
  return (
    ['on', 'onUnlessPressed'].includes(settings.get('enabled', '')) && settings.get('maximumLength') === 0
  );
}

export function inlayHintOf(document: vscode.TextDocument, preview: PlacedPreview): vscode.InlayHint {
  const hint = new vscode.InlayHint(positionOf(document, preview), textOf(preview));
  hint.tooltip = markdown(preview.hover);
  return hint;
}
