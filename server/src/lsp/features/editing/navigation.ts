import { DocumentHighlightKind, type ServerCapabilities } from 'vscode-languageserver';
import type { Location } from '../../../base/range';
import { formatCount } from '../../../base/wording';
import { documentHandler } from '../../document-handler';
import type { Session } from '../../session';

export function serveNavigation(session: Session): ServerCapabilities {
  const { connection, service } = session;
  const toLsp = ({ path, range }: Location) => ({ uri: session.uriFor(path), range });

  connection.onDefinition(
    documentHandler(async (path, { position }, signal) => {
      const found = await service.definitions(path, position, signal);
      if (!found) return null;
      if (found.cutOffAt)
        connection.console.info(`Only the first ${formatCount(found.cutOffAt)} definitions are listed.`);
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
    documentHandler(async (path, { position, context }, signal) =>
      (await service.references(path, position, context, signal))?.map(toLsp),
    ),
  );
  connection.onDocumentHighlight(
    documentHandler(async (path, { position }, signal) =>
      (await service.highlights(path, position, signal))?.map(({ range, defines }) => ({
        range,
        kind: defines ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  return { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true };
}
