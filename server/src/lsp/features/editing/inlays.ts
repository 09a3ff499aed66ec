import {
  DidChangeConfigurationNotification,
  type InlayHint,
  type Range,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { inlayProbabilities } from '../../../ide/editing/inlays';
import { TestResults } from '../../../ide/testing/results';
import type { Project } from '../../../frontend/project/project';
import { handler } from '../../handler';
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

  async function translations(project: Project, path: string, { start, end }: Range, signal: AbortSignal) {
    const tests = project
      .file(path)!
      .tests.filter(({ range }) => start.line <= range.end.line && range.end.line <= end.line);
    // An editor that cannot be told to ask again has to wait for the results.
    if (!canRefresh())
      for (const test of tests) await TestResults.of(project).run(test, session.background, signal);
    return tests.map((test) => ({
      position: test.range.end,
      label: session.analysis.tests.previewOf(project, path, test).inline,
    }));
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
  session.analysis.onChecked.push(() => wasShown.probabilities && refresh());
  session.onPreviews.push(() => wasShown.translations && refresh());

  connection.languages.inlayHint.on(
    handler(async ({ textDocument: { uri }, range }, signal) => {
      const { inlayProbabilities: withProbabilities, inlayTranslations: withTranslations = true } =
        await settingsFor(uri);
      const opened = (withProbabilities || withTranslations) && (await session.open(uri));
      if (!opened) return [];
      const { project, document } = opened;
      let hints: InlayHint[] = [];
      if (withProbabilities) {
        wasShown.probabilities = true;
        hints = inlayProbabilities(project, document, range.start.line, range.end.line);
      }
      if (withTranslations) {
        wasShown.translations = true;
        hints = hints.concat(await translations(project, document.path, range, signal));
      }
      return hints
        .map((hint) => ({ ...hint, paddingLeft: true }))
        .sort((a, b) => a.position.line - b.position.line);
    }),
  );
  return { inlayHintProvider: true };
}
