import * as vscode from 'vscode';

/** Of the workspace's folders, the one that holds this file, or else the first. */
export function homeFolder(path: string | undefined): string | undefined {
  const own = path === undefined ? undefined : vscode.workspace.getWorkspaceFolder(vscode.Uri.file(path));
  return (own ?? vscode.workspace.workspaceFolders?.[0])?.uri.fsPath;
}
