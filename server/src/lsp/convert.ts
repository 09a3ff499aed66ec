import * as lsp from 'vscode-languageserver';
import { isError, type Diagnostic } from '../base/diagnostic';
import type { Edit, Selection } from '../ide/language-service';
import type { Selection as SentSelection } from './protocol';
import { pathOf, uriOf } from './uris';

export function fromLspSelection({ grammar, text, uri, isSentence, reverse }: SentSelection): Selection {
  return {
    grammar: pathOf(grammar),
    text,
    path: uri === undefined ? undefined : pathOf(uri),
    isSentence,
    reverse,
  };
}

export function toTextEdit({ range, newText }: Edit): lsp.TextEdit {
  return { range, newText };
}

/** Edits by URI, as in the `changes` of a `WorkspaceEdit`. */
export function toChanges(edits: Edit[], uriFor: (path: string) => string): Record<string, lsp.TextEdit[]> {
  const changes: Record<string, lsp.TextEdit[]> = {};
  for (const edit of edits) (changes[uriFor(edit.path)] ??= []).push(toTextEdit(edit));
  return changes;
}

export function toLspDiagnostic({ range, code, message, related }: Diagnostic): lsp.Diagnostic {
  const isUnused = code === 'unreachable-rule' || code === 'unmapped-row';
  return {
    range,
    code,
    message,
    source: 'xrs',
    severity: isError({ code }) ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    tags: isUnused ? [lsp.DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map(({ path, range, message }) => ({
      location: { uri: uriOf(path), range },
      message,
    })),
  };
}
