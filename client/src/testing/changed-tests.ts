import { posix } from 'node:path';
import * as vscode from 'vscode';
import { withoutIcons } from '../../../server/src/base/editor-text';
import { plural } from '../../../server/src/base/wording';
import type { TestChange } from '../../../server/src/lsp/protocol/testing';
import type { Server } from '../server';

const showCommand = 'xrs.showChangedTranslations';

/** The status bar's count of the tests whose translation has changed, and the list that it leads to. */
export class ChangedTests implements vscode.Disposable {
  private readonly byFile = new Map<string, { grammar: string; changes: TestChange[] }>();
  private readonly item = vscode.window.createStatusBarItem('xrs.changes', vscode.StatusBarAlignment.Left, 1);
  private readonly listeners: vscode.Disposable[];

  constructor(private readonly server: Server) {
    this.item.name = 'xRs Changed Translations';
    this.item.command = showCommand;
    this.item.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
    this.item.tooltip =
      'Tests whose translation has changed since the grammar was opened. Click to list them.';
    this.listeners = [
      vscode.commands.registerCommand(showCommand, () => this.list()),
      server.on('xrs/testChanges', ({ uri, ...file }) => {
        this.byFile.set(uri, file);
        this.draw();
      }),
      vscode.workspace.onDidCloseTextDocument((closed) => {
        for (const [uri, { grammar }] of this.byFile)
          if (grammar === closed.uri.toString()) this.byFile.delete(uri);
        this.draw();
      }),
    ];
  }

  private get all(): (TestChange & { uri: string })[] {
    return [...this.byFile].flatMap(([uri, { changes }]) => changes.map((change) => ({ ...change, uri })));
  }

  private draw(): void {
    const { length } = this.all;
    this.item.text = `$(diff) ${plural(length, 'translation')} changed`;
    if (length > 0) this.item.show();
    else this.item.hide();
  }

  private async list(): Promise<void> {
    const items = this.all.map(({ title, was, now, range, ...change }) => {
      const uri = vscode.Uri.parse(change.uri);
      return {
        label: withoutIcons(title),
        description: withoutIcons(`${posix.basename(uri.path)}:${range.start.line + 1}`),
        detail: withoutIcons(`was: ${was || '(nothing)'}  ·  now: ${now || '(nothing)'}`),
        place: { uri, line: range.start.line },
      };
    });
    if (items.length === 0) return void vscode.window.showInformationMessage('No translation has changed.');
    const seen = {
      label: '$(check-all) Mark All as Seen',
      description: 'count changes from now on',
      place: undefined,
    };
    const picked = await vscode.window.showQuickPick([...items, seen], {
      title: 'Changed Translations',
      matchOnDetail: true,
    });
    if (picked?.place) {
      const { uri, line } = picked.place;
      await vscode.window.showTextDocument(uri, {
        selection: new vscode.Range(line, 0, line, 0),
        preview: false,
      });
    } else if (picked) {
      this.byFile.clear();
      this.draw();
      await this.server.request('xrs/forgetChanges', {});
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.item, ...this.listeners).dispose();
  }
}
