import * as lsp from 'vscode-languageserver';
import type { SourceDocument } from '../../../ide/document';
import { folds } from '../../../ide/editing/folding';
import { outline, type SymbolKind } from '../../../ide/editing/outline';
import { semanticTokens, tokenTypes } from '../../../ide/editing/semantic-tokens';
import { workspaceSymbols } from '../../../ide/editing/workspace-symbols';
import { handler } from '../../handler';
import type { Session } from '../../session';
import { documentHandler, sourcesOf } from '../../sources';

/** An editor asks for all tokens after every edit. A longer file gets them by range only. */
const mostLinesAtOnce = 10_000;

const kinds: Record<SymbolKind, lsp.SymbolKind> = {
  rule: lsp.SymbolKind.Function,
  row: lsp.SymbolKind.Field,
  map: lsp.SymbolKind.Interface,
  test: lsp.SymbolKind.Event,
  import: lsp.SymbolKind.Module,
  setting: lsp.SymbolKind.Property,
  label: lsp.SymbolKind.Class,
  note: lsp.SymbolKind.Null,
};

function encodedTokens(document: SourceDocument, first: number, last: number): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { line, character, length, type, declares } of semanticTokens(document, first, last))
    builder.push(line, character, length, tokenTypes.indexOf(type), Number(declares));
  return builder.build();
}

export function serveStructure(session: Session): lsp.ServerCapabilities {
  const { connection } = session;
  connection.onDocumentSymbol(
    documentHandler(session, (document, { textDocument: { uri } }) => {
      const symbols = outline(document).map((entry) => ({ ...entry, kind: kinds[entry.kind] }));
      return session.client?.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols
        : symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
    }),
  );
  connection.onWorkspaceSymbol(
    handler(async ({ query }, signal) =>
      (await workspaceSymbols(sourcesOf(session, signal), query)).map(
        ({ name, kind, container, path, range }) => ({
          name,
          kind: kinds[kind],
          containerName: container,
          location: { uri: session.uriFor(path), range },
        }),
      ),
    ),
  );
  connection.onFoldingRanges(documentHandler(session, folds));
  connection.onRequest(
    lsp.SemanticTokensRequest.type,
    documentHandler(session, (document) =>
      document.lines.length > mostLinesAtOnce ? null : encodedTokens(document, 0, Infinity),
    ),
  );
  connection.onRequest(
    lsp.SemanticTokensRangeRequest.type,
    documentHandler(session, (document, { range }) =>
      encodedTokens(document, range.start.line, range.end.line),
    ),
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
