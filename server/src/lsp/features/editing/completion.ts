import { setTimeout } from 'node:timers/promises';
import * as lsp from 'vscode-languageserver';
import { complete } from '../../../ide/editing/completion';
import { withDefaults } from '../../../ide/editing/snippets';
import type { Suggestion } from '../../../ide/editing/suggestions';
import { codeBlock } from '../../../ide/markdown';
import { preferredKind } from '../../markup';
import type { Session } from '../../session';
import { documentHandler } from '../../sources';

/** How long completion waits for a grammar that has only just been opened. */
const firstReadingMs = 1_000;

const kinds: Record<Suggestion['kind'], lsp.CompletionItemKind> = {
  variable: lsp.CompletionItemKind.Variable,
  label: lsp.CompletionItemKind.Class,
  word: lsp.CompletionItemKind.Text,
  row: lsp.CompletionItemKind.Function,
  keyword: lsp.CompletionItemKind.Keyword,
  snippet: lsp.CompletionItemKind.Snippet,
  attribute: lsp.CompletionItemKind.Property,
  file: lsp.CompletionItemKind.File,
  folder: lsp.CompletionItemKind.Folder,
};

export function serveCompletion(session: Session): lsp.ServerCapabilities {
  const { workspace } = session;
  session.connection.onCompletion(
    documentHandler(session, async (document, { position }, sources) => {
      if (document.format !== 'xrs') return null;
      const project =
        workspace.lastProjectWith(document.path) ??
        (await Promise.race([
          workspace.projectFor(document.path),
          setTimeout(firstReadingMs, undefined, { ref: false }),
        ]));
      sources.requireUnchanged();
      const completion = await complete(document, position, project?.files ?? [], sources.folders);
      if (!completion) return null;

      const abilities = session.client?.capabilities.textDocument?.completion?.completionItem;
      const hasSnippets = abilities?.snippetSupport;
      // A bare string is plain text by the protocol, but eglot and Neovim show it as Markdown.
      const documentationOf = (source: string): lsp.CompletionItem['documentation'] => {
        const accepted = abilities?.documentationFormat;
        if (!accepted) return source;
        const kind = preferredKind(accepted);
        return { kind, value: kind === 'markdown' ? codeBlock(source, 'xrs') : source };
      };
      const items = completion.suggestions.map(
        ({ kind, label, newText, detail }, rank): lsp.CompletionItem => {
          const isSnippet = kind === 'snippet';
          return {
            label,
            kind: kinds[kind],
            detail,
            labelDetails: { description: detail },
            documentation: isSnippet ? documentationOf(withDefaults(newText)) : undefined,
            sortText: String(rank).padStart(5, '0'),
            filterText: completion.isQuoted ? `"${label}` : undefined,
            insertTextFormat: isSnippet && hasSnippets ? lsp.InsertTextFormat.Snippet : undefined,
            textEdit: {
              range: completion.range,
              newText: isSnippet && !hasSnippets ? withDefaults(newText) : newText,
            },
          };
        },
      );
      // The list is cut to the commonest that begin with what is typed, so each key needs a new one.
      return { isIncomplete: true, items };
    }),
  );
  return { completionProvider: { triggerCharacters: [':', '{', '"', '/'] } };
}
