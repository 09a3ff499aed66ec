import * as vscode from 'vscode';
import { displayWidth } from '../../../server/src/base/text';
import { textOf, widthOfLine, wraps, type PlacedPreview } from './placement';

/** In columns: about what fits beside the side bar in a window of 1280 pixels. */
const widestInSight = 90;

/** Word wrap outside grammars is the user's choice, so it is offered, once for each language, when previews need it. */
export class WrapOffer {
  private readonly offered = new Set<string>();

  async consider(document: vscode.TextDocument, previews: readonly PlacedPreview[]): Promise<void> {
    const { languageId } = document;
    if (this.offered.has(languageId) || document.isClosed || wraps(document)) return;
    const endOf = (preview: PlacedPreview) =>
      (preview.inFrontAt ?? widthOfLine(document, preview.line)) + displayWidth(textOf(preview));
    if (previews.every((preview) => endOf(preview) <= widestInSight)) return;
    this.offered.add(languageId);
    const message = `Some translations may run past the edge of the editor. Wrap long lines in ${languageId} files?`;
    if (!(await vscode.window.showInformationMessage(message, 'Wrap Lines'))) return;
    const settings = vscode.workspace.getConfiguration('editor', document);
    await settings.update('wordWrap', 'on', vscode.ConfigurationTarget.Global, true);
    await settings.update('inlayHints.maximumLength', 0, vscode.ConfigurationTarget.Global, true);
  }
}
