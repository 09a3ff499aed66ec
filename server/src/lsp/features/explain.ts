import { fromLspSelection, toChanges } from '../convert';
import type { Session } from '../session';
import { pathOf } from '../uris';

export function serveExplanations(session: Session): void {
  const { service } = session;
  session.onRequest('xrs/explain', async (params, signal) => {
    const explained = await service.explain(
      fromLspSelection(params),
      params.expected,
      signal,
      params.isTwoWay,
    );
    const fixes = explained.fixes.map(({ title, edits }) => ({
      title,
      changes: toChanges(edits, session.uriFor),
    }));
    return { ...explained, fixes };
  });

  session.onRequest('xrs/questionAt', async ({ uri, position }) => {
    const question = service.questionAt(pathOf(uri), position);
    return question ? { grammar: uri, uri, ...question } : null;
  });
}
