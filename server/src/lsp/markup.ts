import type { GeneralClientCapabilities, MarkupContent, MarkupKind } from 'vscode-languageserver';
import type { LanguageService } from '../ide/language-service';

/** An editor lists the kinds that it can show, the one it prefers first. Every editor can show plain text. */
export function preferredKind(accepted: MarkupKind[] | undefined): MarkupKind {
  const kinds = Array.isArray(accepted) ? accepted : [];
  return kinds.find((kind) => kind === 'markdown' || kind === 'plaintext') ?? 'plaintext';
}

/**
 * Our Markdown in the form that an editor shows best. One that names its Markdown parser renders it. Others, such as
 * eglot and Neovim, only colour the source, and leave its backslashes to be seen.
 */
export function markupFor(
  service: LanguageService,
  markdown: string,
  accepted: MarkupKind[] | undefined,
  general: GeneralClientCapabilities | undefined,
): MarkupContent {
  const kind = preferredKind(accepted);
  if (kind === 'plaintext') return { kind, value: service.markdownAsPlainText(markdown) };
  return { kind, value: general?.markdown ? markdown : service.markdownWithoutEscapes(markdown) };
}
