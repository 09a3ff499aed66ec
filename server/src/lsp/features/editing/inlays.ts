import { DidChangeConfigurationNotification, type ServerCapabilities } from 'vscode-languageserver';
import { inlayProbabilities } from '../../../ide/editing/inlays';
import { handler } from '../../handler';
import type { Session } from '../../session';

interface Settings {
  inlayProbabilities?: boolean;
}

export function serveInlays(session: Session): ServerCapabilities {
  const { connection } = session;
  const abilities = () => session.client?.capabilities.workspace;
  /** From an editor that sends its settings, and cannot be asked for them. */
  let pushed: Settings | undefined;
  let wasShown = false;
  const refresh = () => {
    if (abilities()?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(() => {});
  };

  async function isOn(scopeUri: string): Promise<boolean> {
    const asked: Settings | null = abilities()?.configuration
      ? await connection.workspace.getConfiguration({ scopeUri, section: 'xrs' })
      : null;
    return (asked ?? pushed ?? session.client?.initializationOptions)?.inlayProbabilities === true;
  }

  connection.onInitialized(() => {
    if (abilities()?.didChangeConfiguration?.dynamicRegistration)
      connection.client.register(DidChangeConfigurationNotification.type, { section: 'xrs' }).catch(() => {});
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    pushed = settings?.xrs;
    refresh();
  });
  // An edit in one file changes the probabilities in those that share its groups.
  session.analysis.onChecked.push(() => wasShown && refresh());

  connection.languages.inlayHint.on(
    handler(async ({ textDocument: { uri }, range }) => {
      const opened = (await isOn(uri)) && (await session.open(uri));
      if (!opened) return [];
      wasShown = true;
      const inlays = inlayProbabilities(opened.project, opened.document, range.start.line, range.end.line);
      return inlays.map((inlay) => ({ ...inlay, paddingLeft: true }));
    }),
  );
  return { inlayHintProvider: true };
}
