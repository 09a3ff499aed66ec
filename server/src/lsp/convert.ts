import * as lsp from 'vscode-languageserver';
import { isError, type Diagnostic } from '../base/diagnostic';
import { uriOf } from './uris';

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
