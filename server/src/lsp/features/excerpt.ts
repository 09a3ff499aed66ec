import type { Session } from '../session';
import { pathOf } from '../uris';

export function serveExcerpts(session: Session): void {
  const { service } = session;
  session.onRequest(
    'xrs/excerpt',
    async ({ uri, line }, signal) => (await service.excerpt(pathOf(uri), line, signal)) ?? null,
  );
  session.onRequest(
    'xrs/hoverInExcerpt',
    async ({ uri, firstLine, text, position }) =>
      (await service.hoverInExcerpt(pathOf(uri), { firstLine, text }, position)) ?? null,
  );
}
