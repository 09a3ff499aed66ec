import { sep } from 'node:path';
import * as vscode from 'vscode';
import { withoutLinks } from '../../../server/src/base/editor-text';
import { Cancelled } from '../../../server/src/base/errors';
import { describeSize, describeTuning } from '../../../server/src/training/summary';
import type { GrammarChoice } from '../grammar-choice';
import { homeFolder } from './home-folder';
import { argumentsOf, type Run } from './methods';
import { askRun } from './corpus-steps';
import { runTraining, type Outcome, type Trained } from './training-process';

function summaryOf(trained: Trained): string {
  const score = trained.bleu === null ? '' : `BLEU on the tuning set: ${trained.bleu.toFixed(1)}.`;
  return `Trained ${describeSize(trained)}. ${describeTuning(trained) ?? score}`.trim();
}

function withShortPaths(message: string, { folder }: Run): string {
  const root = homeFolder(folder);
  return root ? message.replaceAll(root + sep, '') : message;
}

/** "Train Grammar". It makes one run at a time, since a run takes all cores. */
export class Trainer implements vscode.Disposable {
  private log: vscode.OutputChannel | undefined;
  private running: AbortController | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly choice: GrammarChoice,
  ) {}

  async run(): Promise<void> {
    if (this.running)
      return this.tell(
        vscode.window.showInformationMessage,
        'A grammar is being trained. Wait for it, or cancel it.',
      );
    const encoding = vscode.workspace.getConfiguration('xrs').get<string>('encoding') || undefined;
    let run: Run;
    try {
      run = await askRun(this.context.workspaceState, encoding);
    } catch (error) {
      if (error instanceof Cancelled) return;
      throw error;
    }
    const outcome = await this.train(run, encoding);
    if (outcome.kind === 'cancelled') {
      this.log!.appendLine('Cancelled.');
      vscode.window.setStatusBarMessage('Training was cancelled.', 5000);
    } else if (outcome.kind === 'failed') {
      this.tell(vscode.window.showErrorMessage, `Training failed. ${withShortPaths(outcome.cause, run)}`);
    } else {
      this.choice.set(vscode.Uri.file(outcome.grammar));
      this.tell(
        vscode.window.showInformationMessage,
        `${summaryOf(outcome)} Translate Selection now uses this grammar.`,
      );
      await vscode.window.showTextDocument(vscode.Uri.file(outcome.grammar), { preview: false });
    }
  }

  private async train(run: Run, encoding?: string): Promise<Outcome> {
    const args = argumentsOf(run, encoding);
    const log = (this.log ??= vscode.window.createOutputChannel('xRs Training'));
    log.clear();
    log.appendLine(['xrs', ...args.map((arg) => (/\s/.test(arg) ? `"${arg}"` : arg))].join(' '));
    const running = (this.running = new AbortController());
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: `Training ${run.name}`,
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
