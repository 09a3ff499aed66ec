import type * as vscode from 'vscode';

export const grammarLanguages = ['xrs', 'travatar', 'cdec', 'joshua', 'moses', 'niutrans', 'isi', 'tiburon'];

export function isGrammar(document: vscode.TextDocument): boolean {
  return grammarLanguages.includes(document.languageId) && ['file', 'untitled'].includes(document.uri.scheme);
}
