import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { getOrCreate } from '../../server/src/base/collections';
import type { InitializationOptions, Notifications, Requests } from '../../server/src/lsp/protocol';
import { grammarLanguages } from './documents';
import { selectingPlaceholders } from './editing/placeholder';
import { engineFlags } from './engine-flags';

/** The only commands that a link in a hover may run. */
const linkCommands = { enabledCommands: ['xrs.openRule'] };

export function markdown(text: string): vscode.MarkdownString {
  return Object.assign(new vscode.MarkdownString(text), { isTrusted: linkCommands });
}

/** The language server, with its own requests and notifications typed. */
export class Server {
  readonly client: LanguageClient;
  private readonly emitters = new Map<string, vscode.EventEmitter<unknown>>();

  constructor(context: vscode.ExtensionContext) {
    const run = {
      module: context.asAbsolutePath('dist/xrs.js'),
      args: ['lsp'],
      transport: TransportKind.stdio,
      options: { execArgv: engineFlags() },
    };
    const initializationOptions = (): InitializationOptions => {
      const settings = vscode.workspace.getConfiguration('xrs');
      return {
        commandLinks: true,
        inlayTranslations: false,
        formats: settings.get('formats'),
        encoding: settings.get('encoding'),
        cache: settings.get('cache'),
      };
    };
    const documentSelector = [
      ...grammarLanguages.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme }))),
      { language: 'ini', scheme: 'file' },
      { pattern: '**/joshua*.config', scheme: 'file' },
    ];
    const options = {
      documentSelector,
      initializationOptions,
      markdown: { isTrusted: linkCommands },
      middleware: { provideCodeActions: selectingPlaceholders },
    };
    this.client = new LanguageClient('xrs', 'xRs Workbench', { run, debug: run }, options);
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** The language client keeps one handler for a method; this allows several. */
  on<Method extends keyof Notifications>(
    method: Method,
    listener: (params: Notifications[Method]) => void,
  ): vscode.Disposable {
    const emitter = getOrCreate(this.emitters, method, () => {
      const created = new vscode.EventEmitter<unknown>();
      this.client.onNotification(method, (params: unknown) => created.fire(params));
      return created;
    });
    return emitter.event((params) => listener(params as Notifications[Method]));
  }
}
