import type { Connection } from 'vscode-languageserver';
import type { Diagnostic } from '../base/diagnostic';
import { toLspDiagnostic } from './convert';

/** Sends a file's diagnostics to the editor, unless it has the same ones already. */
export class DiagnosticsPublisher {
  private readonly sent = new Map<string, { uri: string; json: string }>();

  constructor(
    private readonly connection: Connection,
    private readonly uriFor: (path: string) => string,
  ) {}

  publish(path: string, version: number | undefined, diagnostics: Diagnostic[]): void {
    const params = { uri: this.uriFor(path), version, diagnostics: diagnostics.map(toLspDiagnostic) };
    const json = JSON.stringify(params);
    const last = this.sent.get(path);
    if (json === last?.json) return;
    if (params.uri !== last?.uri) this.withdraw(path, version);
    this.sent.set(path, { uri: params.uri, json });
    void this.connection.sendDiagnostics(params);
  }

  /** Clears the URI that the diagnostics were sent under, unless another spelling of the path now uses that URI. */
  withdraw(path: string, version: number | undefined): void {
    const uri = this.sent.get(path)?.uri;
    this.sent.delete(path);
    if (uri === undefined || [...this.sent.values()].some((other) => other.uri === uri)) return;
    void this.connection.sendDiagnostics({ uri, version, diagnostics: [] });
  }
}
