import { fromLspSelection } from '../convert';
import type { Session } from '../session';

export function serveTranslate(session: Session): void {
  const { service } = session;
  session.onRequest('xrs/translate', (selection, signal) =>
    service.translate(fromLspSelection(selection), signal),
  );
  session.onRequest(
    'xrs/draft',
    async (selection, signal) => (await service.draft(fromLspSelection(selection), signal)) ?? null,
  );
  session.onRequest('xrs/splitSelection', async ({ text, inGrammar }) =>
    service.splitSelection(text, inGrammar),
  );
}
