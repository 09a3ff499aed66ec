import { fromLspSelection } from '../convert';
import type { Session } from '../session';
import { pathOf } from '../uris';

export function serveDerivation(session: Session): void {
  const { service } = session;
  session.onRequest('xrs/derivation', (selection, signal) =>
    service.derivation(fromLspSelection(selection), signal),
  );
  session.onRequest(
    'xrs/derivationSubject',
    async ({ uri, line, orNextTest }) => service.derivationSubject(pathOf(uri), line, orNextTest) ?? null,
  );
}
