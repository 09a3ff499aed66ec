import { basename } from 'node:path';
import * as vscode from 'vscode';
import { ProgressType } from 'vscode-languageclient';
import { withoutLinks } from '../../../server/src/base/editor-text';
import { messageOf } from '../../../server/src/base/errors';
import type { RuleFileReport } from '../../../server/src/lsp/protocol/rule-files';
import type { Server } from '../server';
import type { Excerpts } from './excerpts';
import { reportPage } from './report-page';

const fractionRead = new ProgressType<number>();

/** "Lint Rule File": the diagnostics and statistics of a file as it is on disk. */
export class Reports {
  private readonly open = new Map<number, RuleFileReport>();
  private made = 0;

  constructor(
    private readonly server: Server,
    private readonly excerpts: Excerpts,
  ) {}

  async lint(uri: vscode.Uri): Promise<RuleFileReport | undefined> {
    const name = basename(uri.path);
    const number = this.made++;
    const report = await this.ask(uri, `xrs-lint-${number}`);
    if (!report) return undefined;
    const options = {
      enableCommandUris: ['xrs.openFinding'],
      localResourceRoots: [],
      enableFindWidget: true,
      retainContextWhenHidden: true,
    };
    const panel = vscode.window.createWebviewPanel(
      'xrs.report',
      `Lint: ${name}`,
      vscode.ViewColumn.Active,
      options,
    );
    this.open.set(number, report);
    panel.onDidDispose(() => this.open.delete(number));
    panel.webview.html = reportPage(uri, report, number);
    return report;
  }

  private ask(uri: vscode.Uri, progressToken: string): Thenable<RuleFileReport | undefined> {
    const title = `Linting ${withoutLinks(basename(uri.path))}`;
    return vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title, cancellable: true },
      async (progress, token) => {
        let shown = 0;
        const listener = this.server.client.onProgress(fractionRead, progressToken, (fraction) => {
          if (fraction > shown) progress.report({ increment: 100 * (fraction - shown) });
          shown = Math.max(shown, fraction);
        });
        try {
          return await this.server.request('xrs/lintFile', { uri: uri.toString(), progressToken }, token);
        } catch (error) {
          if (!token.isCancellationRequested)
            void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
          return undefined;
        } finally {
          listener.dispose();
        }
      },
    );
  }

  async openDiagnostic(number: number, group: number, example: number): Promise<void> {
    const diagnostics = this.open.get(number)?.findings;
    const found = diagnostics?.[group]?.examples[example];
    if (found)
      await this.excerpts.open(found.uri, found.range.start.line, diagnostics, vscode.ViewColumn.Beside);
  }
}
