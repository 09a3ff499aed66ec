import * as vscode from 'vscode';

interface Step {
  /** The text of the example that the step is about. */
  at: string;
  selects?: boolean;
  command: string;
}

/** The walkthrough has the focus when its buttons are pressed, so each first goes to its place in tour.xrs. */
const steps = new Map<string, Step>([
  ['translate', { at: 'The dog chased the cat.', selects: true, command: 'xrs.translateSelection' }],
  ['derivation', { at: 'test The cat was', command: 'xrs.showDerivation' }],
  ['explain', { at: 'test The bird', command: 'xrs.explain' }],
  ['accept', { at: 'test The dog saw', command: 'xrs.acceptTranslation' }],
  ['generate', { at: 'start S', command: 'xrs.generateExamples' }],
]);

/** "Open an Example Grammar". A copy is a new, unsaved document: the installed files are never edited. */
export class BundledExamples {
  private readonly folder: vscode.Uri;
  private readonly copies = new Map<string, vscode.TextDocument>();

  constructor(extension: vscode.Uri) {
    this.folder = vscode.Uri.joinPath(extension, 'examples');
  }

  async open(name?: string, stepName?: string): Promise<void> {
    const examples = await this.list();
    const example =
      examples.find(({ label }) => label === name) ??
      (await vscode.window.showQuickPick(examples, { title: 'Open a Copy of an Example Grammar' }));
    if (!example) return;
    let copy = this.copies.get(example.label);
    if (!copy || copy.isClosed) {
      copy = await vscode.workspace.openTextDocument({ language: 'xrs', content: example.text });
      this.copies.set(example.label, copy);
    }
    const { visibleTextEditors } = vscode.window;
    const viewColumn =
      visibleTextEditors.find(({ document }) => document === copy)?.viewColumn ??
      (name === undefined ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside);
    const step = steps.get(stepName ?? '');
    const selection = step && placeOf(step, copy);
    await vscode.window.showTextDocument(copy, { viewColumn, selection });
    // Mark the walkthrough's step as done. VS Code does not count a command that the extension itself runs.
    await vscode.commands.executeCommand(
      'setContext',
      `xrs.tried.${stepName ?? (name ? 'tour' : 'examples')}`,
      true,
    );
    if (selection) await vscode.commands.executeCommand(step.command);
  }

  private async list(): Promise<(vscode.QuickPickItem & { text: string })[]> {
    const { fs } = vscode.workspace;
    const names = (await fs.readDirectory(this.folder))
      .map(([name]) => name)
      .filter((name) => name.endsWith('.xrs'));
    return Promise.all(
      names.sort().map(async (label) => {
        const text = Buffer.from(await fs.readFile(vscode.Uri.joinPath(this.folder, label))).toString();
        return { label, text, detail: /^# (.*?)(\. |\.?$)/m.exec(text)?.[1] };
      }),
    );
  }
}

/** Undefined if the user has edited the text away. */
function placeOf({ at, selects }: Step, document: vscode.TextDocument): vscode.Range | undefined {
  const start = document.getText().indexOf(at);
  if (start < 0) return undefined;
  return new vscode.Range(document.positionAt(start), document.positionAt(start + (selects ? at.length : 0)));
}
