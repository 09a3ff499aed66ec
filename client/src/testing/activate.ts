import * as vscode from 'vscode';
import type { Services } from '../services';
import { acceptTranslation } from './accept';
import { ChangedTests } from './changed-tests';
import { CoverageView } from './coverage-view';
import { GeneratedExamplesView } from './generated-examples';
import { BundledExamples } from './open-example';
import { TestRunner } from './test-runner';
import { TestTree } from './test-tree';

export function activateTesting({ context, server, choice }: Services): vscode.Disposable[] {
  const tree = new TestTree(server);
  const coverage = new CoverageView();
  const examples = new GeneratedExamplesView(server, choice);
  const bundled = new BundledExamples(context.extensionUri);
  const { registerCommand } = vscode.commands;
  return [
    tree,
    coverage,
    examples,
    new TestRunner(server, tree, coverage),
    new ChangedTests(server),
    registerCommand('xrs.acceptTranslation', (...given) => acceptTranslation(server, tree, given)),
    registerCommand('xrs.generateExamples', () => examples.generate()),
    registerCommand('xrs.openExample', (name?: string, step?: string) => bundled.open(name, step)),
  ];
}
