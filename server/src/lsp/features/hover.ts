import type { ServerCapabilities } from 'vscode-languageserver';
import { documentHandler } from '../document-handler';
import { markupFor } from '../markup';
import type { Session } from '../session';

export function serveHover(session: Session): ServerCapabilities {
  session.connection.onHover(
    documentHandler(async (path, { position }, signal) => {
      const hover = await session.service.hover(path, position, signal);
      if (!hover) return null;
      const { textDocument, general } = session.client!.capabilities;
      return {
        contents: markupFor(session.service, hover.markdown, textDocument?.hover?.contentFormat, general),
        range: hover.range,
      };
    }),
  );
  return { hoverProvider: true };
}
