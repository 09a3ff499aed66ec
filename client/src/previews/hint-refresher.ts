import * as vscode from 'vscode';
import { usesInlayHints } from './inlay-hints';

const reminders = { everyMs: 500, most: 60 };

/**
 * Has VS Code fetch the inlay hints again when they change. One announcement is not always enough:
 * - A new editor listens only once all providers have answered its first request, so it may miss one.
 * - When the mouse leaves a hint, VS Code puts back the hints that the line had when the mouse last moved over it,
 *   even if newer ones have come since. No event tells that the mouse has left.
 */
export class HintRefresher implements vscode.Disposable {
  private readonly announcer = new vscode.EventEmitter<void>();
  readonly onDidChange = this.announcer.event;
  /** The documents whose hints have changed since VS Code last asked for them. */
  private readonly unfetched = new Set<string>();
  private readonly documentOf = new WeakMap<vscode.InlayHint, vscode.TextDocument>();
  /** The hint that the mouse reached last, and whether its line has other hints by now. */
  private underMouse: { hint: vscode.InlayHint; isOutdated: boolean } | undefined;
  private reminder: NodeJS.Timeout | undefined;
  private readonly listeners = [
    // An edit makes VS Code forget the hints under the mouse.
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (this.underMouse && this.documentOf.get(this.underMouse.hint) === document)
        this.underMouse = undefined;
    }),
    // For a mouse that rests for longer than the reminders last.
    vscode.window.onDidChangeTextEditorSelection(() => this.underMouse?.isOutdated && this.announcer.fire()),
  ];

  changed(uris: Iterable<string>): void {
    for (const uri of uris) this.unfetched.add(uri);
    this.announce(reminders.most);
  }

  fetched(document: vscode.TextDocument, hints: readonly vscode.InlayHint[]): void {
    this.unfetched.delete(document.uri.toString());
    for (const hint of hints) this.documentOf.set(hint, document);
    const { underMouse } = this;
    if (underMouse && this.documentOf.get(underMouse.hint) === document)
      underMouse.isOutdated ||= !hints.some((hint) => looksTheSame(hint, underMouse.hint));
  }

  mouseReached(hint: vscode.InlayHint): void {
    this.underMouse = { hint, isOutdated: false };
  }

  private announce(remindersLeft: number): void {
    this.announcer.fire();
    clearTimeout(this.reminder);
    if (remindersLeft === 0) return;
    this.reminder = setTimeout(
      () => this.needsReminder() && this.announce(remindersLeft - 1),
      reminders.everyMs,
    );
  }

  private needsReminder(): boolean {
    const isAwaited = ({ document }: vscode.TextEditor) =>
      this.unfetched.has(document.uri.toString()) && usesInlayHints(document);
    return this.underMouse?.isOutdated || vscode.window.visibleTextEditors.some(isAwaited);
  }

  dispose(): void {
    clearTimeout(this.reminder);
    vscode.Disposable.from(this.announcer, ...this.listeners).dispose();
  }
}

function looksTheSame(a: vscode.InlayHint, b: vscode.InlayHint): boolean {
  const hoverOf = ({ tooltip }: vscode.InlayHint) => (typeof tooltip === 'object' ? tooltip.value : tooltip);
  return a.position.isEqual(b.position) && a.label === b.label && hoverOf(a) === hoverOf(b);
}
