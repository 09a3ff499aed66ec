import * as lsp from 'vscode-languageserver';
import type { SemanticToken, SymbolKind } from '../../../ide/language-service';
import { documentHandler } from '../../document-handler';
import { handler } from '../../handler';
import type { Session } from '../../session';

const kinds: Record<SymbolKind, lsp.SymbolKind> = {
  rule: lsp.SymbolKind.Function,
  row: lsp.SymbolKind.Field,
  map: lsp.SymbolKind.Interface,
  test: lsp.SymbolKind.Event,
  import: lsp.SymbolKind.Module,
  setting: lsp.SymbolKind.Property,
  label: lsp.SymbolKind.Class,
  param: lsp.SymbolKind.Enum,
  value: lsp.SymbolKind.EnumMember,
  paradigm: lsp.SymbolKind.Struct,
  note: lsp.SymbolKind.Null,
};

export function serveStructure(session: Session): lsp.ServerCapabilities {
  const { connection, service } = session;
  const { tokenTypes } = service;

  function encode(tokens: SemanticToken[] | undefined): lsp.SemanticTokens | null {
    if (!tokens) return null;
    const builder = new lsp.SemanticTokensBuilder();
    for (const { line, character, length, type, declares } of tokens)
      builder.push(line, character, length, tokenTypes.indexOf(type), Number(declares));
    return builder.build();
  }

  connection.onDocumentSymbol(
    documentHandler((path, { textDocument: { uri } }) => {
      const symbols = service.outline(path)?.map((entry) => ({ ...entry, kind: kinds[entry.kind] }));
      return session.client?.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols
        : symbols?.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
    }),
  );
  connection.onWorkspaceSymbol(
    handler(async ({ query }, signal) =>
      (await service.workspaceSymbols(query, signal)).map(({ name, kind, container, path, range }) => ({
        name,
        kind: kinds[kind],
        containerName: container,
        location: { uri: session.uriFor(path), range },
      })),
    ),
  );
  connection.onFoldingRanges(documentHandler((path) => service.folds(path)));
  connection.onRequest(
    lsp.SemanticTokensRequest.type,
    documentHandler((path) => encode(service.semanticTokens(path))),
  );
  connection.onRequest(
    lsp.SemanticTokensRangeRequest.type,
    documentHandler((path, { range }) => encode(service.semanticTokens(path, range))),
  );
  return {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: {
      legend: { tokenTypes, tokenModifiers: ['declaration'] },
      full: true,
      range: true,
    },
  };
}
