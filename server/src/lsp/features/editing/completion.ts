import * as lsp from 'vscode-languageserver';
import type { CompletionItem } from '../../../ide/language-service';
import { documentHandler } from '../../document-handler';
import { preferredKind } from '../../markup';
import type { Session } from '../../session';

const kinds: Record<CompletionItem['kind'], lsp.CompletionItemKind> = {
  variable: lsp.CompletionItemKind.Variable,
  label: lsp.CompletionItemKind.Class,
  word: lsp.CompletionItemKind.Text,
  row: lsp.CompletionItemKind.Function,
  keyword: lsp.CompletionItemKind.Keyword,
  snippet: lsp.CompletionItemKind.Snippet,
  attribute: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.EnumMember,
  paramVariable: lsp.CompletionItemKind.Variable,
  paradigm: lsp.CompletionItemKind.Struct,
  file: lsp.CompletionItemKind.File,
  folder: lsp.CompletionItemKind.Folder,
};

export function serveCompletion(session: Session): lsp.ServerCapabilities {
  session.connection.onCompletion(
    documentHandler(async (path, { position }, signal) => {
      const completion = await session.service.completions(path, position, signal);
      if (!completion) return null;

      const abilities = session.client?.capabilities.textDocument?.completion?.completionItem;
      const hasSnippets = abilities?.snippetSupport;
      // A bare string is plain text by the protocol, but eglot and Neovim show it as Markdown.
      const documentationOf = ({
        text,
        markdown,
      }: {
        text: string;
        markdown: string;
      }): lsp.CompletionItem['documentation'] => {
        const accepted = abilities?.documentationFormat;
        if (!accepted) return text;
        const kind = preferredKind(accepted);
        return { kind, value: kind === 'markdown' ? markdown : text };
      };
      const items = completion.suggestions.map(
        ({ kind, label, newText, detail, filterText, expanded }, rank): lsp.CompletionItem => {
          return {
            label,
            kind: kinds[kind],
            detail,
            labelDetails: { description: detail },
            documentation: expanded && documentationOf(expanded),
            sortText: String(rank).padStart(5, '0'),
            filterText: completion.isQuoted ? `"${label}` : filterText,
            insertTextFormat: expanded && hasSnippets ? lsp.InsertTextFormat.Snippet : undefined,
            textEdit: {
              range: completion.range,
              newText: expanded && !hasSnippets ? expanded.text : newText,
            },
          };
        },
      );
      // The list is cut to the commonest that begin with what is typed, so each keystroke needs a new one.
      return { isIncomplete: true, items };
    }),
  );
  return { completionProvider: { triggerCharacters: [':', '{', '"', '/', '$'] } };
}
