import { DocumentHighlightKind, type ServerCapabilities } from 'vscode-languageserver';
import type { Location } from '../../../base/range';
import { formatCount } from '../../../base/wording';
import { definitions, highlights, mostDefinitions, references } from '../../../ide/editing/navigation';
import type { Session } from '../../session';
import { documentHandler } from '../../sources';

export function serveNavigation(session: Session): ServerCapabilities {
  const { connection } = session;
  const toLsp = ({ path, range }: Location) => ({ uri: session.uriFor(path), range });

  connection.onDefinition(
    documentHandler(session, async (document, { position }, sources) => {
      const found = await definitions(sources, document, position);
      if (!found) return null;
      if (found.targets.length >= mostDefinitions)
        connection.console.info(`Only the first ${formatCount(mostDefinitions)} definitions are listed.`);
      const targets = found.targets.map(toLsp);
      if (!session.client?.capabilities.textDocument?.definition?.linkSupport) return targets;
      return targets.map(({ uri, range }) => ({
        originSelectionRange: found.origin,
        targetUri: uri,
        targetRange: range,
        targetSelectionRange: range,
      }));
    }),
  );
  connection.onReferences(
    documentHandler(session, async (document, { position, context }, sources) =>
      (await references(sources, document, position, context)).map(toLsp),
    ),
  );
  connection.onDocumentHighlight(
    documentHandler(session, async (document, { position }, sources) =>
      (await highlights(sources, document, position)).map(({ range, defines }) => ({
        range,
        kind: defines ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  return { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true };
}
