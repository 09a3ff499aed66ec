import type { Session } from '../session';
import { serveAccept } from './testing-accept';
import { serveExamples } from './testing-examples';
import { serveTestRuns } from './testing-runs';

export function serveTesting(session: Session): void {
  serveTestRuns(session);
  serveAccept(session);
  serveExamples(session);
  session.onRequest('xrs/forgetChanges', async () => {
    session.analysis.tests.forgetChanges();
    return null;
  });
}
