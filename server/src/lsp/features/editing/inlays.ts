import { DidChangeConfigurationNotification, type ServerCapabilities } from 'vscode-languageserver';
import { documentHandler } from '../../document-handler';
import { readOptions } from '../../options';
import type { InitializationOptions } from '../../protocol';
import type { Session } from '../../session';

export function serveInlays(session: Session): ServerCapabilities {
  const { connection } = session;
  const abilities = () => session.client?.capabilities.workspace;
  /** From an editor that sends its settings, and cannot be asked for them. */
  let pushed: InitializationOptions = {};
  const wasShown = { probabilities: false, translations: false };
  const canRefresh = () => abilities()?.inlayHint?.refreshSupport;
  const refresh = () => {
    if (canRefresh()) connection.languages.inlayHint.refresh().catch(() => {});
  };

  async function settingsFor(scopeUri: string): Promise<InitializationOptions> {
    const asked: unknown = abilities()?.configuration
      ? await connection.workspace.getConfiguration({ scopeUri, section: 'xrs' }).catch(() => null)
      : null;
    return { ...session.client?.initializationOptions, ...pushed, ...readOptions(asked).options };
  }

  connection.onInitialized(() => {
    if (abilities()?.didChangeConfiguration?.dynamicRegistration)
      connection.client.register(DidChangeConfigurationNotification.type, { section: 'xrs' }).catch(() => {});
  });
  connection.onDidChangeConfiguration((params) => {
    pushed = readOptions(params?.settings?.xrs).options;
    refresh();
  });
  // An edit in one file changes the probabilities in those that share its groups.
  session.onChecked.push(() => wasShown.probabilities && refresh());
  session.onPreviews.push(() => wasShown.translations && refresh());

  connection.languages.inlayHint.on(
    documentHandler(async (path, { textDocument: { uri }, range }, signal) => {
      const { inlayProbabilities: probabilities = false, inlayTranslations: translations = true } =
        await settingsFor(uri);
      if (!probabilities && !translations) return [];
      // An editor that cannot be told to ask again has to wait for the results.
      const options = { probabilities, translations, waitsForTests: !canRefresh() };
      const hints = await session.service.inlayHints(path, range, options, signal);
      if (!hints) return [];
      wasShown.probabilities ||= probabilities;
      wasShown.translations ||= translations;
      return hints.map((hint) => ({ ...hint, paddingLeft: true }));
    }),
  );
  return { inlayHintProvider: true };
}
