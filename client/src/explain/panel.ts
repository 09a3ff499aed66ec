import * as vscode from 'vscode';
import { Cancelled } from '../../../server/src/base/errors';
import type { Explained, ExplainParams } from '../../../server/src/lsp/protocol/explain';
import { selectPlaceholder } from '../editing/placeholder';
import { withSlowProgress } from '../progress';
import type { Server } from '../server';
import { explanationPage } from './page';

/** Shows one explanation beside the editor, and asks for it again after each change to a grammar. */
export class ExplanationPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private question: ExplainParams | undefined;
  private request: vscode.CancellationTokenSource | undefined;
  private answer: Explained | undefined;
  /** Numbers the requests, so that a fix for an earlier state of the grammar is never applied. */
  private latestRequest = 0;
  private readonly listener: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.listener = server.on('xrs/grammarChanged', () => void this.refresh());
  }

  async show(question: ExplainParams): Promise<void> {
    this.question = question;
    if (!this.panel) {
      const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const options = { enableCommandUris: ['xrs.openRule', 'xrs.applyFix'], localResourceRoots: [] };
      this.panel = vscode.window.createWebviewPanel('xrs.explanation', 'Explanation', where, options);
      this.panel.onDidDispose(() => {
        this.panel = undefined;
        this.request?.cancel();
      });
    }
    this.panel.reveal(undefined, true);
    this.panel.webview.html = explanationPage(question, '<p>Working it out…</p>');
    await this.refresh();
  }

  private async refresh(): Promise<void> {
    const { panel, question } = this;
    if (!panel || !question) return;
    this.request?.cancel();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const number = ++this.latestRequest;
    this.answer = undefined;
    const answer = await withSlowProgress(
      'Explaining the translation',
      (cancelled) => this.server.request('xrs/explain', question, cancelled),
      token,
    ).catch((error: unknown): Explained => ({
      markdown: error instanceof Cancelled ? 'Cancelled.' : 'The language server did not answer.',
      fixes: [],
    }));
    const body = await vscode.commands.executeCommand<string>('markdown.api.render', answer.markdown);
    if (token.isCancellationRequested) return;
    this.answer = answer;
    panel.webview.html = explanationPage(question, body, answer, number);
  }

  async applyFix(answer: number, fix: number): Promise<void> {
    const changes = answer === this.latestRequest ? this.answer?.fixes[fix]?.changes : undefined;
    if (!changes) return;
    this.answer = undefined;
    const edit = await this.server.client.protocol2CodeConverter.asWorkspaceEdit({ changes });
    await vscode.workspace.applyEdit(edit);
    const [[uri, [{ range, newText }]]] = Object.entries(changes);
    await vscode.commands.executeCommand(
      'xrs.openRule',
      uri,
      range.start.line + (newText.startsWith('\n') ? 1 : 0),
    );
    await selectPlaceholder(edit);
  }

  dispose(): void {
    this.listener.dispose();
    this.panel?.dispose();
  }
}
