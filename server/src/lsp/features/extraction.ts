import type { Session } from '../session';
import { pathOf } from '../uris';

export function serveExtraction(session: Session): void {
  session.onRequest('xrs/extractRules', ({ grammar, ...request }, signal) =>
    session.service.extractRules(pathOf(grammar), request, signal),
  );
}
