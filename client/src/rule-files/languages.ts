import * as vscode from 'vscode';
import { grammarLanguages } from '../documents';
import type { Server } from '../server';

const openingLines = 300;

/** Rule tables have no usual file ending, so an open file gets the language of the format that its content shows. */
export class LanguageDetection {
  /** Each file is detected once, so that a language that the user chooses afterwards stays. */
  private readonly decided = new Set<string>();

  constructor(private readonly server: Server) {}

  forget(): void {
    this.decided.clear();
  }

  async consider(document: vscode.TextDocument): Promise<void> {
    const { uri, languageId } = document;
    const isOurs = grammarLanguages.includes(languageId);
    if (uri.scheme !== 'file' || !(isOurs || languageId === 'plaintext') || this.decided.has(uri.toString()))
      return;
    this.decided.add(uri.toString());
    // A `.txt` file stays plain text, unless the settings name it.
    const opening =
      !isOurs && uri.path.endsWith('.txt')
        ? ''
        : document.getText(new vscode.Range(0, 0, openingLines, 0)).slice(0, 200_000);
    const format = await this.server.request('xrs/detect', { uri: uri.toString(), opening });
    // Prose may well have a line that starts with `test`.
    const mayBeProse = format === 'xrs' && !isOurs && opening !== '';
    if (
      format &&
      !mayBeProse &&
      format !== languageId &&
      grammarLanguages.includes(format) &&
      !document.isClosed
    ) {
      await vscode.languages.setTextDocumentLanguage(document, format);
    }
  }
}
