import { sep } from 'node:path';
import * as vscode from 'vscode';
import { withoutLinks } from '../../../server/src/base/editor-text';
import { Cancelled } from '../../../server/src/base/errors';
import { describeSize, describeTuning } from '../../../server/src/training/summary';
import { homeFolder } from './home-folder';
import { argumentsOf, type Plan } from './methods';
import { askPlan } from './plan-steps';
import { runTraining, type Outcome, type Trained } from './training-process';

function summaryOf(trained: Trained): string {
  const score = trained.bleu === null ? '' : `BLEU on the tuning set: ${trained.bleu.toFixed(1)}.`;
  return `Trained ${describeSize(trained)}. ${describeTuning(trained) ?? score}`.trim();
}

function withShortPaths(message: string, { files }: Plan): string {
  const root = homeFolder(files.source);
  return root ? message.replaceAll(root + sep, '') : message;
}

/** "Train Grammar". It makes one run at a time, since a run takes all cores. */
export class Trainer implements vscode.Disposable {
  private log: vscode.OutputChannel | undefined;
  private running: AbortController | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {}

  async run(): Promise<void> {
    if (this.running)
      return this.tell(
        vscode.window.showInformationMessage,
        'A grammar is being trained. Wait for it, or cancel it.',
      );
    let plan: Plan;
    try {
      plan = await askPlan(this.context.workspaceState);
    } catch (error) {
      if (error instanceof Cancelled) return;
      throw error;
    }
    const outcome = await this.train(plan);
    if (outcome.kind === 'cancelled') {
      this.log!.appendLine('Cancelled.');
      vscode.window.setStatusBarMessage('Training was cancelled.', 5000);
    } else if (outcome.kind === 'failed') {
      this.tell(vscode.window.showErrorMessage, `Training failed. ${withShortPaths(outcome.cause, plan)}`);
    } else {
      this.tell(vscode.window.showInformationMessage, summaryOf(outcome));
      await vscode.window.showTextDocument(vscode.Uri.file(outcome.grammar), { preview: false });
    }
  }

  private async train(plan: Plan): Promise<Outcome> {
    const args = argumentsOf(plan, vscode.workspace.getConfiguration('xrs').get('encoding'));
    const log = (this.log ??= vscode.window.createOutputChannel('xRs Training'));
    log.clear();
    log.appendLine(['xrs', ...args.map((arg) => (/\s/.test(arg) ? `"${arg}"` : arg))].join(' '));
    const running = (this.running = new AbortController());
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: `Training ${plan.method.id}`,
      cancellable: true,
    };
    try {
      return await vscode.window.withProgress(options, (bar, token) => {
        token.onCancellationRequested(() => running.abort());
        let [shown, lastStep] = [0, ''];
        const progress = (step: string, fraction: number) => {
          if (step !== lastStep) log.appendLine(`${step}…`);
          const increment = Math.max(0, 100 * fraction - shown);
          [shown, lastStep] = [shown + increment, step];
          bar.report({ increment, message: `${step} (${Math.floor(shown)}%)` });
        };
        const message = (line: string) => log.appendLine(line);
        return runTraining(
          this.context.asAbsolutePath('dist/xrs.js'),
          args,
          { progress, message },
          running.signal,
        );
      });
    } finally {
      this.running = undefined;
    }
  }

  private tell(
    show: (message: string, button: string) => Thenable<string | undefined>,
    message: string,
  ): void {
    void show(withoutLinks(message), 'Show Log').then((pressed) => pressed && this.log?.show());
  }

  dispose(): void {
    this.running?.abort();
    this.log?.dispose();
  }
}
