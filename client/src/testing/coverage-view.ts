import * as vscode from 'vscode';
import { formatCount } from '../../../server/src/base/wording';
import { addCounts, coverageSummary } from '../../../server/src/ide/testing/coverage-counts';
import type { CoverageKind, CoveredFile } from '../../../server/src/lsp/protocol/testing';

const hideCommand = 'xrs.hideCoverageLabels';
const kinds: CoverageKind[] = ['used', 'matched', 'unmatched'];
/** Beyond this many in a file, as in an extracted table, the labels are left out and only the gutter shows coverage. */
const mostLabels = 5_000;

function label(contentText: string, colour: string): vscode.TextEditorDecorationType {
  const after = {
    contentText,
    margin: '0 0 0 2ch',
    fontStyle: 'italic',
    color: new vscode.ThemeColor(colour),
  };
  return vscode.window.createTextEditorDecorationType({ after, isWholeLine: true });
}

/** Merges the coverage of a file that several grammars import. Each rule keeps its best result. */
function merge(a: CoveredFile, b: CoveredFile): CoveredFile {
  if (a.rules.length === 0) return a.counts.used >= b.counts.used ? a : b;
  const byLine = new Map(a.rules.map((rule) => [rule.line, rule]));
  for (const rule of b.rules) {
    const other = byLine.get(rule.line);
    if (other?.kind === rule.kind) byLine.set(rule.line, { ...rule, tests: rule.tests + other.tests });
    else if (!other || kinds.indexOf(rule.kind) < kinds.indexOf(other.kind)) byLine.set(rule.line, rule);
  }
  const counts = { used: 0, matched: 0, unmatched: 0 };
  for (const { kind } of byLine.values()) counts[kind]++;
  return { ...a, counts, rules: [...byLine.values()] };
}

/** VS Code's coverage knows only covered and not, so the two ways of being unused are also named on their lines. */
export class CoverageView implements vscode.Disposable {
  private readonly details = new WeakMap<vscode.FileCoverage, CoveredFile>();
  private shown = new Map<string, CoveredFile>();
  private readonly labels = new Map<CoverageKind, vscode.TextEditorDecorationType>([
    ['matched', label('◐ only matched', 'xrs.partialForeground')],
    ['unmatched', label('○ never matched', 'editorError.foreground')],
  ]);
  private readonly item = vscode.window.createStatusBarItem('xrs.coverage', vscode.StatusBarAlignment.Left);
  private readonly listeners = [
    vscode.commands.registerCommand(hideCommand, () => this.hide()),
    vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.shown.has(document.uri.toString())) this.hide();
    }),
  ];

  constructor() {
    this.item.name = 'xRs Coverage';
    this.item.command = hideCommand;
  }

  show(run: vscode.TestRun, files: CoveredFile[]): void {
    const shown = (this.shown = new Map<string, CoveredFile>());
    for (const file of files)
      shown.set(file.uri, shown.has(file.uri) ? merge(shown.get(file.uri)!, file) : file);
    // VS Code adds up all the files that it is given, and one table would outweigh all that the user wrote.
    const all = [...shown.values()];
    const handWritten = all.filter((file) => file.handWritten);
    const counted = handWritten.length > 0 ? handWritten : all;
    for (const file of counted) {
      const { used, matched, unmatched } = file.counts;
      const summary = new vscode.TestCoverageCount(used, used + matched + unmatched);
      const coverage = new vscode.FileCoverage(vscode.Uri.parse(file.uri), summary);
      this.details.set(coverage, file);
      run.addCoverage(coverage);
    }
    run.onDidDispose(() => this.shown === shown && this.hide());
    const totals = addCounts(counted.map(({ counts }) => counts));
    const [used, matched, unmatched] = kinds.map((kind) => formatCount(totals[kind]));
    const inTables = addCounts(all.filter((file) => !file.handWritten).map(({ counts }) => counts));
    const apart = counted.length < all.length ? ` · tables: ${formatCount(inTables.used)} used` : '';
    this.item.text = `$(coverage) ${used} used · ${matched} only matched · ${unmatched} never matched${apart}`;
    const summary = coverageSummary(all);
    this.item.tooltip = [...summary, 'Click to hide the labels.'].join('\n');
    for (const line of summary) run.appendOutput(`${line}\r\n`);
    this.item.show();
    this.draw();
  }

  /** Reports a rule that only matched as a covered statement with an uncovered branch, which VS Code draws striped. */
  detailsOf(coverage: vscode.FileCoverage): vscode.StatementCoverage[] {
    return (this.details.get(coverage)?.rules ?? []).map(({ line, kind, tests }) => {
      const start = new vscode.Position(line, 0);
      const branches =
        kind === 'matched' ? [new vscode.BranchCoverage(0, start, 'used in a best derivation')] : [];
      return new vscode.StatementCoverage(tests, start, branches);
    });
  }

  private hide(): void {
    this.shown = new Map();
    this.item.hide();
    this.draw();
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const rules = this.shown.get(editor.document.uri.toString())?.rules ?? [];
      for (const [kind, decoration] of this.labels) {
        const ranges = rules
          .filter((rule) => rule.kind === kind)
          .map(({ line }) => new vscode.Range(line, 0, line, 0));
        editor.setDecorations(decoration, ranges.length > mostLabels ? [] : ranges);
      }
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.item, ...this.labels.values(), ...this.listeners).dispose();
  }
}
