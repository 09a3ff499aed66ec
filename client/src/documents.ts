import * as vscode from 'vscode';
import { conlluAround } from './input-at';

export const grammarLanguages = ['xrs', 'travatar', 'cdec', 'joshua', 'moses', 'niutrans', 'isi', 'tiburon'];

export function isGrammar(document: vscode.TextDocument): boolean {
  return grammarLanguages.includes(document.languageId) && ['file', 'untitled'].includes(document.uri.scheme);
}

function inputRangeAt(document: vscode.TextDocument, line: number): vscode.Range {
  const [first, last] = conlluAround((at) => document.lineAt(at).text, document.lineCount, line) ?? [
    line,
    line,
  ];
  return document.lineAt(first).range.union(document.lineAt(last).range);
}

/** The selections without the white space around them; for an empty one, its line or its CoNLL-U sentence. */
export function selectedRanges({ document, selections }: vscode.TextEditor): vscode.Range[] {
  return selections.map((selection) => {
    const range = selection.isEmpty ? inputRangeAt(document, selection.active.line) : selection;
    const text = document.getText(range);
    const start = document.offsetAt(range.start) + text.length - text.trimStart().length;
    return new vscode.Range(document.positionAt(start), document.positionAt(start + text.trim().length));
  });
}
