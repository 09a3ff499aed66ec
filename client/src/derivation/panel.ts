import * as vscode from 'vscode';
import type { Place } from '../../../server/src/ide/derivation/model';
import type { Services } from '../services';
import { exportFigure } from './export';
import { Follower } from './follower';
import type { ExportFormat, FromView, Stage, ToView } from './messages';
import { derivationPage } from './page';

/** The derivation view's tab. */
export class DerivationPanel {
  readonly follower: Follower;
  readonly tab: vscode.WebviewPanel;
  private stage: Stage = { rank: 0 };

  constructor(services: Services) {
    const root = services.context.extensionUri;
    this.tab = vscode.window.createWebviewPanel(
      'xrs.derivation',
      'Derivation',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      {
        enableScripts: true,
        retainContextWhenHidden: true,
        localResourceRoots: ['dist', 'media'].map((folder) => vscode.Uri.joinPath(root, folder)),
      },
    );
    this.tab.iconPath = vscode.Uri.joinPath(root, 'media/derivation.svg');
    this.follower = new Follower(services, (message) => this.tell(message));
    this.tab.onDidDispose(() => this.follower.dispose());
    this.tab.webview.onDidReceiveMessage((message: FromView) => this.receive(message));
    this.tab.webview.html = derivationPage(this.tab.webview.cspSource, (path) =>
      this.tab.webview.asWebviewUri(vscode.Uri.joinPath(root, path)).toString(),
    );
    void this.follower.update();
  }

  async export(format: ExportFormat, file?: vscode.Uri): Promise<void> {
    if (await this.follower.settle()) await exportFigure(this.follower, this.stage, format, file);
  }

  private tell(message: ToView): void {
    void this.tab.webview.postMessage(message);
  }

  private async receive(message: FromView): Promise<void> {
    switch (message.kind) {
      case 'ready':
        this.tell({ kind: 'content', content: this.follower.content });
        this.tell({ kind: 'cursor', rule: this.follower.ruleAtCursor });
        return void (await this.follower.update());
      case 'stage':
        this.stage = message.stage;
        return;
      case 'cancel':
        return this.follower.cancel();
      case 'openRule':
        return this.openRule(message.place);
      case 'export':
        return this.export(message.format);
    }
  }

  private async openRule({ uri, line }: Place): Promise<void> {
    // A file opens in the active group, where it would cover the view.
    const other = vscode.window.visibleTextEditors.filter(({ viewColumn }) => viewColumn !== undefined);
    const beside = other.find(({ document }) => document === this.follower.editor?.document) ?? other.at(0);
    if (beside) await vscode.window.showTextDocument(beside.document, beside.viewColumn);
    await vscode.commands.executeCommand('xrs.openRule', uri, line);
  }
}
