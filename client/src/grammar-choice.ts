import { basename } from 'node:path';
import * as vscode from 'vscode';
import { withoutIcons } from '../../server/src/base/editor-text';
import { looksLikeConfiguration } from '../../server/src/ide/configuration';
import { isGrammar } from './documents';

const storageKey = 'grammar';
const likelyGrammars =
  '**/{*.xrs,*.xrs.gz,*.travatar,*.rules,*.rules.gz,rule-table,rule-table.gz,*.ini,*.config,*.scfg,*.scfg.gz,*grammar.gz}';

/** The grammar that translates text outside grammar files. The status bar shows it, or the grammar being edited. */
export class GrammarChoice implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly item = vscode.window.createStatusBarItem(
    'xrs.grammar',
    vscode.StatusBarAlignment.Right,
    100,
  );
  private readonly listeners = [
    vscode.window.onDidChangeActiveTextEditor(() => this.draw()),
    vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
    // VS Code also fires this event when a document's language changes.
    vscode.workspace.onDidOpenTextDocument(() => this.draw()),
  ];

  constructor(private readonly storage: vscode.Memento) {
    this.item.name = 'xRs Grammar';
    this.item.command = 'xrs.chooseGrammar';
    this.draw();
  }

  get current(): vscode.Uri | undefined {
    const stored = this.storage.get<string>(storageKey);
    return stored === undefined ? undefined : vscode.Uri.parse(stored);
  }

  set(uri: vscode.Uri): void {
    if (uri.toString() === this.current?.toString()) return;
    void this.storage.update(storageKey, uri.toString());
    this.draw();
    this.changed.fire();
  }

  async choose(given?: vscode.Uri): Promise<vscode.Uri | undefined> {
    const uri = given ?? (await ask());
    if (uri) this.set(uri);
    return uri;
  }

  /** The document itself if it is a grammar, or else the chosen one. The user is asked if there is none yet. */
  async grammarFor(document: vscode.TextDocument | undefined): Promise<vscode.Uri | undefined> {
    return document && isGrammar(document) ? document.uri : (this.current ?? this.choose());
  }

  private draw(): void {
    const { item } = this;
    const edited = editedGrammar();
    const shown = edited ?? this.current;
    item.text = `$(globe) ${shown ? withoutIcons(basename(shown.path)) : 'Choose grammar'}`;
    item.tooltip = edited
      ? 'Text in this grammar is translated by it. Click to choose the grammar for other files.'
      : `The grammar for Translate Selection${shown ? `: ${shown.fsPath}` : ''}. Click to choose.`;
    item.show();
  }

  dispose(): void {
    vscode.Disposable.from(this.item, this.changed, ...this.listeners).dispose();
  }
}

/** The grammar in the active editor. While a view such as the walkthrough has the focus, any visible editor counts. */
function editedGrammar(): vscode.Uri | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editors = activeTextEditor ? [activeTextEditor] : visibleTextEditors;
  return editors.find(({ document }) => isGrammar(document))?.document.uri;
}

async function isDecoderConfiguration(uri: vscode.Uri): Promise<boolean> {
  const text = await vscode.workspace.fs.readFile(uri).then(
    (bytes) => Buffer.from(bytes).toString(),
    () => '',
  );
  return looksLikeConfiguration(text);
}

async function grammarItems(): Promise<(vscode.QuickPickItem & { uri?: vscode.Uri })[]> {
  const open = vscode.workspace.textDocuments.filter(isGrammar).map(({ uri }) => uri);
  const found = await vscode.workspace.findFiles(likelyGrammars, '**/node_modules/**', 500);
  const uris = new Map<string, vscode.Uri>();
  for (const uri of [...open, ...found.sort((a, b) => a.path.localeCompare(b.path))]) {
    if (!/\.(ini|config)$/.test(uri.path) || (await isDecoderConfiguration(uri)))
      uris.set(uri.toString(), uri);
  }
  const items = [...uris.values()].map((uri) => ({
    label: withoutIcons(basename(uri.path)),
    description: withoutIcons(vscode.workspace.asRelativePath(uri)),
    uri,
  }));
  return [...items, { label: 'Browse…' }];
}

async function ask(): Promise<vscode.Uri | undefined> {
  // Given a promise, the list opens at once and shows progress while the workspace is searched.
  const picked = await vscode.window.showQuickPick(grammarItems(), {
    title: 'Grammar for Translate Selection',
    matchOnDescription: true,
  });
  if (!picked || picked.uri) return picked?.uri;
  return (
    await vscode.window.showOpenDialog({ title: 'A grammar, rule table or decoder configuration' })
  )?.[0];
}
