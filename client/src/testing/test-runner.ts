import { posix } from 'node:path';
import * as vscode from 'vscode';
import { append, getOrCreate } from '../../../server/src/base/collections';
import { messageOf } from '../../../server/src/base/errors';
import type { CoveredFile, TestReport } from '../../../server/src/lsp/protocol/testing';
import type { Server } from '../server';
import type { CoverageView } from './coverage-view';
import type { TestTree } from './test-tree';

const rerunPauseMs = 500;

/** The Testing view's two run profiles. */
export class TestRunner implements vscode.Disposable {
  private readonly listener: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly tree: TestTree,
    private readonly coverage: CoverageView,
  ) {
    const { controller } = tree;
    const { Run, Coverage } = vscode.TestRunProfileKind;
    const handler = (request: vscode.TestRunRequest, token: vscode.CancellationToken) =>
      request.continuous ? this.watch(request, token) : this.run(request);
    controller.createRunProfile('Run', Run, handler, true, undefined, true);
    const covering = controller.createRunProfile('Run with Coverage', Coverage, handler, true);
    covering.loadDetailedCoverage = async (_, file) => coverage.detailsOf(file);
    this.listener = tree.onDidChange(() => controller.invalidateTestResults());
  }

  private watch(request: vscode.TestRunRequest, token: vscode.CancellationToken): void {
    let timer: NodeJS.Timeout | undefined;
    const listener = this.tree.onDidChange(() => {
      clearTimeout(timer);
      timer = setTimeout(() => void this.run(request), rerunPauseMs);
    });
    token.onCancellationRequested(() => {
      clearTimeout(timer);
      listener.dispose();
    });
  }

  private async run(request: vscode.TestRunRequest): Promise<void> {
    const { tree } = this;
    const run = tree.controller.createTestRun(request);
    try {
      await tree.upToDate();
      const excluded = new Set(tree.testsIn(request.exclude ?? []));
      const grammars = new Map<vscode.TestItem, string>();
      const byGrammar = new Map<string, vscode.TestItem[]>();
      for (const test of tree.testsIn(request.include).filter((test) => !excluded.has(test))) {
        const grammar = getOrCreate(grammars, test.parent!, (file) => tree.grammarFor(file));
        append(byGrammar, grammar, test);
        run.enqueued(test);
      }
      const wantsCoverage = request.profile?.kind === vscode.TestRunProfileKind.Coverage;
      const covered: CoveredFile[] = [];
      for (const [grammar, tests] of byGrammar) {
        if (run.token.isCancellationRequested) return;
        covered.push(...(await this.runWith(grammar, tests, run, wantsCoverage)));
      }
      if (wantsCoverage) this.coverage.show(run, covered);
    } finally {
      run.end();
    }
  }

  private async runWith(
    grammar: string,
    tests: vscode.TestItem[],
    run: vscode.TestRun,
    coverage: boolean,
  ): Promise<CoveredFile[]> {
    for (const test of tests) run.started(test);
    try {
      const params = { grammar, coverage, tests: tests.map(({ parent, id }) => ({ uri: parent!.id, id })) };
      const answer = await this.server.request('xrs/runTests', params, run.token);
      answer.reports.forEach((report, at) => this.report(run, tests[at], report, grammar));
      return answer.coverage ?? [];
    } catch (error) {
      if (!run.token.isCancellationRequested)
        for (const test of tests) run.errored(test, new vscode.TestMessage(messageOf(error)));
      return [];
    }
  }

  private report(
    run: vscode.TestRun,
    test: vscode.TestItem,
    { uri, result, reverse, error }: TestReport,
    grammar: string,
  ): void {
    if (!result) return run.errored(test, new vscode.TestMessage(error ?? ''));
    const { translation, expected, complete } = result;
    const mark = expected === undefined ? '⇒' : expected === translation ? '✓' : '✗';
    // The output goes to a terminal, which must not obey control characters in users' text.
    const print = (line: string) =>
      run.appendOutput(`${line.replace(/\p{Cc}/gu, '\ufffd')}\r\n`, undefined, test);
    print(`${mark} ${test.label} => ${translation}`);
    if (expected === undefined) return run.skipped(test);
    if (reverse) print(`${reverse.passed ? '✓' : '✗'} in reverse: ${expected} => ${reverse.translation}`);
    const context = grammar === uri ? '' : ` (as part of ${posix.basename(vscode.Uri.parse(grammar).path)})`;
    const messageFor = (cause: string, direction: typeof result) => {
      const message = vscode.TestMessage.diff(cause + context, direction.expected!, direction.translation);
      const range = this.server.client.protocol2CodeConverter.asRange(direction.range);
      message.location = new vscode.Location(test.uri!, range);
      return message;
    };
    const messages: vscode.TestMessage[] = [];
    if (expected !== translation) {
      const cause = complete ? 'Not the expected translation' : 'The translation is only partial';
      // Only a forward translation can be accepted, which this context value offers.
      messages.push(Object.assign(messageFor(cause, result), { contextValue: 'xrs.translation' }));
    }
    if (reverse?.passed === false) {
      const cause = reverse.complete ? "not the test's input" : 'the translation is only partial';
      messages.push(messageFor(`In reverse, ${cause}`, reverse));
    }
    if (messages.length === 0) run.passed(test);
    else run.failed(test, messages.length === 1 ? messages[0] : messages);
  }

  dispose(): void {
    this.listener.dispose();
  }
}
