import { spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { electronEnvironment } from './electron.mjs';

/** What VS Code says of its hovers. */
const showingMarkdown = {
  general: { markdown: { parser: 'marked' } },
  textDocument: { hover: { contentFormat: ['markdown', 'plaintext'] } },
};

/** Talks to the built `xrs lsp` as an editor would. Files are named relative to `folder`. */
export class LanguageClient {
  #versions = new Map();
  #latest = new Map();
  #waiters = new Set();
  /** What the server has logged as an error. */
  errors = [];

  static async start(folder, { env, initializationOptions, capabilities = showingMarkdown } = {}) {
    const client = new LanguageClient(folder, env);
    const params = { processId: process.pid, rootUri: client.uri(''), capabilities, initializationOptions };
    client.capabilities = (await client.connection.sendRequest('initialize', params)).capabilities;
    await client.connection.sendNotification('initialized', {});
    return client;
  }

  constructor(folder, env) {
    this.folder = folder;
    this.process = spawn(process.execPath, [resolve(import.meta.dirname, '../../dist/xrs.js'), 'lsp'], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, ...electronEnvironment, ...env },
    });
    this.connection = createProtocolConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.connection.onUnhandledNotification(({ method, params }) => {
      if (method === 'window/logMessage' && params.type === 1) this.errors.push(params.message);
      this.#latest.set(`${method} ${params?.uri}`, params);
      for (const waiter of this.#waiters) waiter();
    });
    this.connection.listen();
  }

  uri(name) {
    return URI.file(join(this.folder, name)).toString();
  }

  open(name, text, languageId = 'xrs') {
    this.#versions.set(name, 1);
    this.#latest.delete(`xrs/testPreviews ${this.uri(name)}`);
    return this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: this.uri(name), languageId, version: 1, text },
    });
  }

  /** `range` is [line, character, endLine, endCharacter]; without it the whole text is replaced. */
  change(name, text, range) {
    return this.changeAll(name, [[text, range]]);
  }

  /** Several changes in one message, each counted in the text that the one before leaves. */
  changeAll(name, changes) {
    const version = this.#versions.get(name) + 1;
    this.#versions.set(name, version);
    const contentChanges = changes.map(([text, range]) => {
      const [line, character, endLine = line, endCharacter = character] = range ?? [];
      return range
        ? { text, range: { start: { line, character }, end: { line: endLine, character: endCharacter } } }
        : { text };
    });
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: this.uri(name), version },
      contentChanges,
    });
  }

  close(name) {
    this.#versions.delete(name);
    return this.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: this.uri(name) },
    });
  }

  request(method, params, token) {
    return token
      ? this.connection.sendRequest(method, params, token)
      : this.connection.sendRequest(method, params);
  }

  at(method, name, line, character, more = {}) {
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      position: { line, character },
      ...more,
    });
  }

  /** The latest notification of this kind about each file. */
  latest(method) {
    return [...this.#latest].flatMap(([key, params]) => (key.startsWith(`${method} `) ? [params] : []));
  }

  /** Waits until the latest notification about a file is for its current version and satisfies `holds`. */
  notified(method, name, holds = () => true) {
    const key = `${method} ${name && this.uri(name)}`;
    return new Promise((resolve, reject) => {
      const check = () => {
        const params = this.#latest.get(key);
        if (!params || params.version !== this.#versions.get(name) || !holds(params)) return;
        clearTimeout(timer);
        this.#waiters.delete(check);
        resolve(params);
      };
      const timer = setTimeout(
        () => reject(new Error(`Still ${JSON.stringify(this.#latest.get(key))} for ${key}`)),
        60_000,
      );
      this.#waiters.add(check);
      check();
    });
  }

  async diagnostics(name, codes) {
    const holds = ({ diagnostics }) => diagnostics.map(({ code }) => code).join() === codes.join();
    return (await this.notified('textDocument/publishDiagnostics', name, holds)).diagnostics;
  }

  async previews(name, holds = () => true) {
    const isReady = ({ previews }) => previews.every(({ status }) => status !== 'pending') && holds(previews);
    return (await this.notified('xrs/testPreviews', name, isReady)).previews;
  }

  async stop() {
    const exited = new Promise((resolve) => this.process.once('exit', resolve));
    await this.request('shutdown');
    await this.connection.sendNotification('exit');
    const status = await exited;
    this.connection.dispose();
    return status;
  }
}
